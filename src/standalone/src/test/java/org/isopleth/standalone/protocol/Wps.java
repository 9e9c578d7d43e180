package org.isopleth.standalone.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.standalone.server.Settings;
import org.isopleth.standalone.server.WpsServer;

/**
 * The server under test: the one at the system property isopleth.wps, or else an embedded one on the sample layers.
 * With isopleth.admin as user:password it is a GeoServer, and the sample layers are published there first.
 */
public final class Wps {
    public static final Path ROOT = Path.of(System.getProperty("isopleth.root"));
    public static final Path SAMPLES = ROOT.resolve("sample-layers");
    static final Optional<String> ADMIN = Optional.ofNullable(System.getProperty("isopleth.admin"));

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static URI address;

    private Wps() {}

    public static synchronized URI address() {
        if (address == null) {
            try {
                address = System.getProperty("isopleth.wps") == null
                        ? embedded()
                        : URI.create(System.getProperty("isopleth.wps"));
                if (ADMIN.isPresent()) {
                    new Publisher(address, ADMIN.get()).publishSamples();
                }
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
        return address;
    }

    private static URI embedded() throws IOException {
        Settings usual = Settings.DEFAULT;
        WpsServer server = new WpsServer(new Settings(
                usual.bind(),
                0,
                Optional.of(SAMPLES),
                List.of(),
                List.of(),
                usual.jobs(),
                usual.queue(),
                usual.keep()));
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        return server.address().resolve("wps");
    }

    /** Names and values in turn, after service and version. */
    public static Answer get(String... parameters) {
        return fetch(URI.create(address() + "?service=WPS&version=1.0.0" + query(parameters)));
    }

    public static String query(String... parameters) {
        return IntStream.range(0, parameters.length / 2)
                .mapToObj(i -> "&" + parameters[2 * i] + "="
                        + URLEncoder.encode(parameters[2 * i + 1], StandardCharsets.UTF_8))
                .collect(Collectors.joining());
    }

    public static Answer fetch(URI uri) {
        return send(HttpRequest.newBuilder(uri));
    }

    public static Answer post(URI service, String xml) {
        return send(HttpRequest.newBuilder(service)
                .header("Content-Type", "text/xml; charset=UTF-8")
                .POST(HttpRequest.BodyPublishers.ofString(xml)));
    }

    /** Every XML response of an embedded server is held to OGC's schemas. */
    public static Answer send(HttpRequest.Builder request) {
        try {
            HttpResponse<byte[]> response = CLIENT.send(
                    request.timeout(Duration.ofMinutes(5)).build(), HttpResponse.BodyHandlers.ofByteArray());
            Answer answer = Answer.of(response);
            if (answer.type().startsWith("text/xml") && response.uri().getPath().equals("/wps")) {
                Schemas.validate(answer.bytes());
            }
            return answer;
        } catch (IOException | InterruptedException fault) {
            throw new AssertionError(fault);
        }
    }

    /** Polls a stored job's status until it meets the test. */
    public static Answer await(Answer accepted, Predicate<Answer> test) {
        URI location = URI.create(accepted.one("ExecuteResponse/@statusLocation"));
        for (int poll = 0; poll < 6000; poll++) {
            Answer status = fetch(location);
            if (test.test(status)) {
                return status;
            }
            assertThat(status.text()).doesNotContain("ProcessSucceeded", "ExceptionReport");
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMillis(30).toNanos());
        }
        throw new AssertionError("The job never got there: " + fetch(location).text());
    }

    public static Answer finished(Answer accepted) {
        return await(
                accepted,
                status -> status.text().contains("ProcessSucceeded")
                        || status.text().contains("ProcessFailed"));
    }

    public static Answer dismiss(Answer accepted) {
        return fetch(
                URI.create(accepted.one("ExecuteResponse/@statusLocation").replace("GetExecutionStatus", "Dismiss")));
    }
}
