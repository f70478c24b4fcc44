package org.stillpoint.server.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.CharConversionException;
import java.io.IOException;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.json.Json;
import org.stillpoint.server.job.Settings;

/** A request's body in JSON. */
public final class JsonBody {
    private JsonBody() {}

    public static JsonNode read(byte[] body, Settings settings) throws IOException {

        try {
            return Json.mapper(settings.limits())
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(body);
        } catch (JsonProcessingException e) {
            throw Json.fault("The request", e);
        } catch (CharConversionException e) {
            throw new BadInputException("The request is not valid JSON: its encoding is damaged.");
        }
    }
}
