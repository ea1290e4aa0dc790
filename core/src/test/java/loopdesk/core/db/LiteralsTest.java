package loopdesk.core.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteralsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TIME|T#1m30s|90000",
        "TIME|90s|90000",
        "TIME|1,5 min|90000",
        "TIME|TIME#1d_2h|93600000",
        "TIME|250|250",
        "TIME|t#-5ms|-5",
        "REAL|1,5|1.5",
        "REAL|2.000000e+000|2",
        "REAL|−.5|-0.5",
        "ANALOG_WORD|W#16#6C00|27648",
        "ANALOG_WORD|W#16#8000|-32768",
        "ANALOG_WORD|-100|-100",
        "WORD|2#101|5",
        "DINT|L#-7|-7",
        "BOOL|TRUE|1",
        "BOOL|off|0",
        "S5TIME|S5T#2s|2000",
        "DATE|D#1990-1-3|2"
      })
  void valuesAreTypedAsInStep7OrAsPeopleDo(S7Type type, String text, double value) {
    assertThat(Literals.parse(type, text)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "REAL|NaN|not a number",
        "REAL|Infinity|not a number",
        "REAL|1e39|does not fit",
        "REAL|1.234,5|thousands",
        "REAL|1f|not a number",
        "TIME|30s1m|not a time",
        "TIME|1.5|whole number of milliseconds",
        "TIME|25d|does not fit",
        "INT|40000|does not fit",
        "INT|1.5|whole",
        "BOOL|2|neither"
      })
  void badValuesAreRefusedWithTheReason(S7Type type, String text, String reason) {
    assertThatThrownBy(() -> Literals.parse(type, text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Property(seed = "1", tries = 2000)
  void whatIsWrittenReadsBack(@ForAll S7Type type, @ForAll double any) {
    double value = type.stored(type == S7Type.REAL ? Math.max(-3e38, Math.min(3e38, any)) : any);
    assertThat(Literals.parse(type, Literals.format(type, value))).isEqualTo(value);
  }

  @Property(seed = "2", tries = 5000)
  void anyTextGivesAFiniteValueOrAMessage(
      @ForAll S7Type type,
      @ForAll
          @Chars({
            'T', 'W', 'D', '#', '1', '6', '9', '0', '.', ',', '-', 'e', 'm', 's', 'h', '_', ' ',
            ':', '\''
          })
          @StringLength(max = 14)
          String text) {
    try {
      assertThat(Literals.parse(type, text)).isBetween(type.min(), type.max());
    } catch (InputException refused) {
      assertThat(refused).hasMessageContaining("\"");
    }
  }

  @Test
  void fullWidthDigitsReadLikePlainOnes() {
    assertThat(Stream.of("５０．５", "50。5", "＋５０，５").map(Numbers::parse)).containsOnly(50.5);
  }
}
