package dev.kith.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.avro.util.ClassSecurityValidator;
import org.junit.jupiter.api.Test;

class KithRecordTest {
    @Test
    void theGeneratedClassesWorkWithNoSetUp() throws IOException {
        ProfileEvent event = ProfileEvent.newBuilder()
                .setId("alice")
                .setSets(Map.of("films", new Items(List.of(1L, 3L), List.of())))
                .build();
        assertThat(ProfileEvent.fromByteBuffer(event.toByteBuffer())).isEqualTo(event);
    }

    @Test
    void otherClassesStayUntrusted() {
        KithRecord.trust();
        ClassSecurityValidator.validate(Operation.class);
        assertThatThrownBy(() -> ClassSecurityValidator.validate(Thread.class)).isInstanceOf(SecurityException.class);
    }
}
