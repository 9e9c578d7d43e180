package org.isopleth.standalone.protocol;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.isopleth.engine.diagnosis.Wording;
import org.isopleth.wps.declaration.Input;
import org.isopleth.wps.run.Routine;
import org.jspecify.annotations.Nullable;

/** An Execute request from a query string: name=value@attribute=value, with semicolons between the inputs. */
public final class QueriedExecute {
    private record Part(String name, String value, Map<String, String> attributes) {
        String attribute(String wanted) {
            return attributes.getOrDefault(wanted, "");
        }
    }

    private QueriedExecute() {}

    /** A query's parameters, decoded, by their names in lower case. */
    public static Map<String, String> parameters(@Nullable String query) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : Objects.toString(query, "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            try {
                parameters.put(
                        parts[0].toLowerCase(Locale.ROOT),
                        parts.length < 2 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
            } catch (IllegalArgumentException fault) {
                throw OwsException.invalid("request", Wording.quote(pair) + " is not percent-encoded; write % as %25");
            }
        }
        return parameters;
    }

    public static Execute of(Map<String, String> query, Supplier<Path> newFile) throws IOException {
        Routine routine = Descriptions.routine(query.getOrDefault("identifier", ""));
        List<Execute.Given> inputs = new ArrayList<>();
        for (Part part : parts(query.getOrDefault("datainputs", ""))) {
            Input<?> input = Execute.input(routine, part.name);
            inputs.add(new Execute.Given(input, value(input, part, newFile)));
        }
        boolean raw = query.containsKey("rawdataoutput") && !query.containsKey("responsedocument");
        List<Execute.Wanted> wanted = parts(query.getOrDefault(raw ? "rawdataoutput" : "responsedocument", "")).stream()
                .map(part -> Execute.Wanted.of(
                        routine,
                        part.name,
                        part.attribute("mimetype"),
                        part.attribute("asreference").equals("true")))
                .toList();
        boolean stored = "true".equals(query.get("storeexecuteresponse"));
        if (raw && (wanted.size() != 1 || stored)) {
            throw OwsException.invalid(
                    "RawDataOutput", "it takes exactly one output, and cannot be stored; use ResponseDocument");
        }
        Execute.checkStatus("true".equals(query.get("status")), stored);
        return new Execute(routine, inputs, wanted, raw, stored, "true".equals(query.get("lineage")));
    }

    private static Execute.Value value(Input<?> input, Part part, Supplier<Path> newFile) throws IOException {
        String address = part.attribute("xlink:href") + part.attribute("href");
        if (!address.isEmpty()) {
            return new Execute.Reference(address, "");
        }
        if (input.form().isLayer()) {
            return PostedExecute.inline(
                    input,
                    Files.writeString(newFile.get(), "\ufeff" + part.value),
                    part.attribute("encoding"),
                    part.attribute("mimetype"));
        }
        return new Execute.Literal(part.value);
    }

    private static List<Part> parts(String text) {
        List<Part> parts = new ArrayList<>();
        for (String each : text.split(";", -1)) {
            String[] pieces = each.split("@", -1);
            String[] head = pieces[0].split("=", 2);
            Map<String, String> attributes = new HashMap<>();
            for (int i = 1; i < pieces.length; i++) {
                String[] attribute = pieces[i].split("=", 2);
                if (attribute.length < 2) {
                    throw OwsException.invalid(
                            head[0],
                            Wording.quote("@" + pieces[i])
                                    + " is not an attribute; a value that holds @ or ; must be posted");
                }
                attributes.put(attribute[0].toLowerCase(Locale.ROOT), attribute[1]);
            }
            if (!each.isBlank()) {
                parts.add(new Part(head[0], head.length < 2 ? "" : head[1], attributes));
            }
        }
        return parts;
    }
}
