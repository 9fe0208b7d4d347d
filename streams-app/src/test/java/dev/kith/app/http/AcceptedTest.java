package dev.kith.app.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcceptedTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                                      | false
            */*                                       | false
            Application/X-NDJSON                      | true
            text/html, application/jsonl;q=0.1        | true
            application/x-ndjson;q=0                  | false
            application/x-ndjson; q=0.0, */*          | false
            application/x-ndjson;q=0.5, text/csv      | false
            text/csv;q=0, application/x-ndjson;q=0.2  | true
            ;;q=,"                                    | false
            """)
    void theBestLikedOfTheTwoFormatsIsChosen(String header, boolean lines) {
        assertThat(Accepted.prefersLines(header)).isEqualTo(lines);
    }
}
