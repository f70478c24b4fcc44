package org.stillpoint.server.job;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Objects;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.format.Scratch;

/**
 * Encrypts stored links, whose address or body may hold a key to another server. The key is derived from a random file
 * and from this server's token and login, which are not on disk.
 */
final class Seal {
    private static final int SALT_BYTES = 32;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    private static final int ROUNDS = 100_000;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path salt;
    private final String secret;
    private @Nullable SecretKeySpec key;

    Seal(Path salt, Settings settings) {
        this.salt = salt;
        secret = Objects.requireNonNullElse(settings.token, "") + "\n"
                + Objects.requireNonNullElse(settings.basicAuth, "");
    }

    byte[] close(byte[] plain) throws IOException {
        byte[] nonce = random(NONCE_BYTES);
        try {
            byte[] sealed = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(plain);
            return ByteBuffer.allocate(NONCE_BYTES + sealed.length)
                    .put(nonce)
                    .put(sealed)
                    .array();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    byte[] open(byte[] sealed) throws IOException {
        try {
            return cipher(Cipher.DECRYPT_MODE, sealed).doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES);
        } catch (AEADBadTagException e) {
            throw Fault.raise(
                    500,
                    "This job's links were stored under another token or login of the server, and can't be read. Submit it again.");
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private Cipher cipher(int mode, byte[] nonce) throws IOException, GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key(), new GCMParameterSpec(TAG_BITS, nonce, 0, NONCE_BYTES));
        return cipher;
    }

    private synchronized SecretKeySpec key() throws IOException, GeneralSecurityException {
        if (key == null) {
            if (!Files.exists(salt) || Files.size(salt) != SALT_BYTES) {
                // Only its owner can read a temporary file.
                try (Scratch scratch = Scratch.in(Objects.requireNonNull(salt.getParent()))) {
                    Path draft = Files.createTempFile(scratch.folder(), "salt", "");
                    Scratch.publish(Files.write(draft, random(SALT_BYTES)), salt);
                }
            }
            // Without a token or a login there is no secret for the rounds to guard.
            PBEKeySpec source =
                    new PBEKeySpec(secret.toCharArray(), Files.readAllBytes(salt), secret.isBlank() ? 1 : ROUNDS, 256);
            key = new SecretKeySpec(
                    SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                            .generateSecret(source)
                            .getEncoded(),
                    "AES");
        }
        return key;
    }

    private static byte[] random(int count) {
        byte[] bytes = new byte[count];
        RANDOM.nextBytes(bytes);
        return bytes;
    }
}
