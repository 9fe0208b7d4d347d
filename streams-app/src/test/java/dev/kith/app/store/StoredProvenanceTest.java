package dev.kith.app.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kith.formats.assembly.Givers;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredProvenanceTest {
    @Test
    void theRowsThatGiveAnItemAreReadBackWithTheirWeights() {
        StoredProvenance provenance = new StoredProvenance(MemoryStores.records());
        for (Givers givers : List.of(
                new Givers(3, 1, List.of()),
                new Givers(1, -0.5f, List.of()),
                new Givers(9, 1, List.of(new Givers.Giver(-7, 4.5f), new Givers.Giver(8, 1))),
                Givers.NONE)) {
            provenance.putGivers("film", "ann", givers);

            assertThat(provenance.givers("film", "ann")).isEqualTo(givers);
        }
    }
}
