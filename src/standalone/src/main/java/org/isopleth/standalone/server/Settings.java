package org.isopleth.standalone.server;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What the operator may set.
 *
 * @param data the folder whose files requests may refer to
 * @param allowedHosts from which references may be fetched, each with a port unless it is 80 or 443
 * @param allowedOrigins other sites whose pages may use the server
 * @param jobs how many run at once
 * @param queue how many more may wait
 * @param keep how long a finished job's results stay
 */
public record Settings(
        String bind,
        int port,
        Optional<Path> data,
        List<String> allowedHosts,
        List<String> allowedOrigins,
        int jobs,
        int queue,
        Duration keep) {
    public static final Settings DEFAULT =
            new Settings("127.0.0.1", 8080, Optional.empty(), List.of(), List.of(), 2, 64, Duration.ofHours(1));
}
