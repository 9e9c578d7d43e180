package org.isopleth.engine.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WordingTest {
    @Property(tries = 200, seed = "1")
    void countsAreGroupedAsTheJdkGroupsThem(@ForAll long count) {
        assertThat(Wording.count(count, "point"))
                .isEqualTo(count == 1 ? "1 point" : String.format(Locale.ROOT, "%,d points", count));
    }
}
