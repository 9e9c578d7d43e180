package org.isopleth.standalone.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobProtocolTest {
    @Test
    void aStoredJobEndsWithItsOutputs() {
        Answer done = Wps.finished(Ask.smallAnalysis().table().stored("error", "analysis"));
        Expected.holds(done.output("error").cells(), Expected.error());
        Expected.holds(done.output("analysis").cells(), Expected.analysis(Expected.MEAN));
    }

    @Test
    void aStoredJobThatFailsNamesTheInput() {
        Wps.finished(Ask.smallAnalysis().table().with("value", "salinity").stored("analysis"))
                .isRefusalOf("value", "salinity", "sst");
    }

    @Test
    void aLongJobShowsProgressAndCanBeDismissed() {
        Answer accepted = Ask.longJob().stored("error");
        Answer running =
                Wps.await(accepted, status -> status.all("ProcessStarted").contains("Mapping"));
        assertThat(Integer.parseInt(running.one("ProcessStarted/@percentCompleted")))
                .isBetween(1, 99);
        assertThat(Wps.dismiss(accepted).all("ProcessFailed")).hasSize(1);
        assertThat(Wps.fetch(URI.create(accepted.one("ExecuteResponse/@statusLocation")))
                        .all("ExceptionReport"))
                .hasSize(1);
    }

    @Test
    void thirtyTwoRequestsAtOnceGiveTheBytesOfOne() throws Exception {
        IntFunction<Answer> request = i -> new Ask("Kriging")
                .features("observations", "sst_points")
                .with("width", "90")
                .with("neighbours", i % 2 == 0 ? "0" : "16")
                .with("seed", String.valueOf(100 + i % 4))
                .raw("error", Ask.TIFF);
        Wps.address();
        ExecutorService clients = Executors.newFixedThreadPool(32);
        try {
            List<Future<Answer>> together = clients.invokeAll(IntStream.range(0, 32)
                    .<Callable<Answer>>mapToObj(i -> () -> request.apply(i))
                    .toList());
            List<Answer> alone = IntStream.range(0, 4).mapToObj(request).toList();
            assertThat(alone.get(0).cells()).isNotEqualTo(alone.get(1).cells());
            for (int i = 0; i < 32; i++) {
                assertThat(together.get(i).get().bytes())
                        .isEqualTo(alone.get(i % 4).bytes());
            }
        } finally {
            clients.shutdown();
        }
    }
}
