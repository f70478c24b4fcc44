package org.stillpoint.benchmarks.speed;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;

/** Times the baseline, which benchmarks/run has compiled, on a network's normal matrix with its first point held. */
final class Cholmod {
    private Cholmod() {}

    static double seconds(Network network, int runs) throws IOException {
        Path file = Files.createTempFile("normal", ".bin");
        try {
            int dimension = network.dimension();
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
                write(out, (network.ids().size() - 1.0) * dimension, 3.0 * network.lines() * dimension * dimension);
                for (int line = 0; line < network.lines(); line++) {
                    double[] weight = Blocks.inverse(network.covariance(line)).orElseThrow();
                    int low = (Math.min(network.from(line), network.to(line)) - 1) * dimension;
                    int high = (Math.max(network.from(line), network.to(line)) - 1) * dimension;
                    for (int[] block : new int[][] {{low, low, 1}, {high, high, 1}, {low, high, -1}}) {
                        for (int k = 0; k < weight.length; k++) {
                            int row = block[0] + k / dimension;
                            int column = block[1] + k % dimension;
                            if (row >= 0 && row <= column) {
                                write(out, row, column, block[2] * weight[k]);
                            }
                        }
                    }
                }
            }
            return Double.parseDouble(Command.output(List.of(
                    "env",
                    "OPENBLAS_NUM_THREADS=1",
                    "OMP_THREAD_LIMIT=1",
                    "benchmarks/target/cholmod",
                    file.toString(),
                    String.valueOf(runs))));
        } finally {
            Files.delete(file);
        }
    }

    private static void write(OutputStream out, double... numbers) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.nativeOrder());
        bytes.asDoubleBuffer().put(numbers);
        out.write(bytes.array());
    }
}
