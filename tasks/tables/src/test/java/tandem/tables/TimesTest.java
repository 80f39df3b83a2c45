package tandem.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.numerics.BadInputException;

class TimesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
                    1990|1992.0                               > 1990 1992
                    1|2|3                                     > 1 2 3
                    1990Q1|1990-Q2|1990q3|1990 Q4|Q1 1991     > 1990Q1 1990Q2 1990Q3 1990Q4 1991Q1
                    1990:4|1991:1                             > 1990Q4 1991Q1
                    1990:04|1991:01                           > 1990Q4 1991Q1
                    1990:4|1990:5                             > 1990M04 1990M05
                    1990:IV|1991:I                            > 1990Q4 1991Q1
                    19904|19911                               > 1990Q4 1991Q1
                    199012|199101                             > 1990M12 1991M01
                    1990|1990.25|1990.5                       > 1990Q1 1990Q2 1990Q3
                    1990|1990.083|1990.917                    > 1990M01 1990M02 1990M12
                    1990.3|1990.4|1991.1                      > 1990Q3 1990Q4 1991Q1
                    1990m1|1990M02|1990-03                    > 1990M01 1990M02 1990M03
                    1990-03|1990-06|1990-09|1990-12|1991-03   > 1990Q1 1990Q2 1990Q3 1990Q4 1991Q1
                    1990-01|1990-02|1990-03|1990-04|1991-01   > 1990Q1 1990Q2 1990Q3 1990Q4 1991Q1
                    1990-04-01                                > 1990M04
                    Jan 1990|February 1990                    > 1990M01 1990M02
                    1990-01-01|1991-01-01                     > 1990 1991
                    1990-03-31|1990-06-30T00:00:00Z           > 1990Q1 1990Q2
                    19900131|19900228                         > 1990M01 1990M02
                    01jan1990|01apr1990|Jul 1, 1990           > 1990Q1 1990Q2 1990Q3
                    9/1/1959|12/1/1959|3/1/1960               > 1959Q3 1959Q4 1960Q1
                    01.10.1959|01.01.1960|01.04.1960          > 1959Q4 1960Q1 1960Q2
                    31/03/1990|30/06/1990                     > 1990Q1 1990Q2
                    7/1/1990|7/1/1991                         > 1990 1991
                    """)
    void spellings(String cells, String labels) {
        Times times = parse(cells, Optional.empty(), Optional.empty());
        assertThat(IntStream.range(0, times.size()).mapToObj(times::label)).containsExactly(labels.split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '>', textBlock = """
                    01/02/2024|01/03/2024   > date_order=mdy or date_order=dmy
                    01/04/2023|02/07/2024   > date_order=mdy or date_order=dmy
                    13/01/2024|01/13/2024   > Write all dates in one order
                    3/1/59|6/1/59           > which century
                    1990-01-01|1990-01-02   > time_frequency
                    1990:01|1990:02         > could be a quarter or a month
                    1990Q1|1990             > another kind of time
                    1990Q5                  > is not a time
                    1990-02-30              > is not a time
                    10958|11048             > If it counts days
                    1990.01|1990.02         > not the start of a quarter or month
                    """)
    void doubtsAreRefused(String cells, String message) {
        assertThatThrownBy(() -> parse(cells, Optional.empty(), Optional.empty()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsSettleThem() {
        assertThat(parse("01/02/2024|01/03/2024", Optional.empty(), Optional.of(DateOrder.DMY))
                        .label(1))
                .isEqualTo("2024M03");
        assertThat(parse("2004-07-01|2007-07-09|2007-07-20", Optional.of(Frequency.QUARTERLY), Optional.empty())
                        .periods())
                .containsExactly(4 * 2004 + 2, 4 * 2007 + 2, 4 * 2007 + 2);
    }

    @Property(seed = "1", tries = 100)
    void labelsReadBack(@ForAll Frequency frequency, @ForAll @IntRange(max = 9999) int period) {
        Table table = Table.empty().with("t", List.of(frequency.label(period), "", frequency.label(period / 4)));
        Times times = Times.of(table, "t");
        assertThat(times.frequency()).isEqualTo(frequency);
        assertThat(times.periods()).containsExactly(period, Times.MISSING, period / 4);
    }

    private static Times parse(String cells, Optional<Frequency> frequency, Optional<DateOrder> order) {
        return Times.parse(TextColumn.of(List.of(cells.split("\\|"))), frequency, order, row -> "row " + row);
    }
}
