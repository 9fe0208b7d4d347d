package dev.kith.app.streams;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.protocol.Errors;
import org.junit.jupiter.api.Test;

class StreamsRunnerTest {
    @Test
    void anErrorInsideABrokerIsRiddenOutAndARefusalIsNot() {
        KafkaException seenAfterAPause = new KafkaException("Unhandled error in EndTxnResponse: The server experienced"
                + " an unexpected error when processing the request.");

        assertThat(StreamsRunner.isOutage(seenAfterAPause)).isTrue();
        assertThat(StreamsRunner.isOutage(Errors.UNKNOWN_SERVER_ERROR.exception()))
                .isTrue();
        assertThat(StreamsRunner.isOutage(Errors.TRANSACTIONAL_ID_AUTHORIZATION_FAILED.exception()))
                .isFalse();
    }
}
