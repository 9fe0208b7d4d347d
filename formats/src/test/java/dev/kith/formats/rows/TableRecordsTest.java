package dev.kith.formats.rows;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableRecordsTest {
    @ParameterizedTest
    @ValueSource(chars = {',', ';', '\t', '|'})
    void whatAnotherLibraryWritesByRfc4180IsReadBack(char separator) throws IOException {
        Random random = new Random(separator);
        List<List<String>> rows = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setQuoteMode(QuoteMode.ALL)
                .get();
        try (CSVPrinter printer = new CSVPrinter(text, format)) {
            for (int i = 0; i < 3000; i++) {
                rows.add(List.of(noise(random), noise(random), noise(random)));
                printer.printRecord(rows.get(i));
            }
        }
        TableRecords records =
                new TableRecords(new ByteArrayInputStream(text.toString().getBytes(ISO_8859_1)), separator);
        for (List<String> row : rows) {
            assertThat(records.next()).isEqualTo(row);
        }
        assertThat(records.next()).isEmpty();
    }

    private static String noise(Random random) {
        String alphabet = "ab \"\"\\\\,;\t|\r\n";
        StringBuilder text = new StringBuilder();
        random.ints(random.nextInt(7), 0, alphabet.length()).forEach(i -> text.append(alphabet.charAt(i)));
        return text.toString();
    }
}
