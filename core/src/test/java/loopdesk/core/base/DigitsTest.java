package loopdesk.core.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsTest {
  @ParameterizedTest
  @CsvSource({
    "48.179626, 0, 48.18",
    "0.00002, 60, 0.00",
    "0.0000213456, 0, 2.13E-5",
    "0.0123456, 0, 0.0123",
    "1234.5678, 0, 1234.6",
    "27648.4, 0, 27648",
    "6.4E37, 60, 6.4E37",
    "0, 0, 0.00",
    "NaN, 60, NaN"
  })
  void aLiveValueHasTheDigitsOfItsSize(double value, double usual, String shown) {
    assertThat(Digits.live(value, usual)).isEqualTo(shown);
  }

  @Test
  void anyValueIsShortAndCloseAndWhatWasTypedStaysAsTyped() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(-12, 13));
      String shown = Digits.live(value, 0);
      assertThat(shown).hasSizeLessThanOrEqualTo(9);
      assertThat(Double.parseDouble(shown)).isCloseTo(value, withinPercentage(0.51));
      assertThat((double) Digits.brief((float) value)).isCloseTo(value, withinPercentage(0.0051));
      float typed = Float.parseFloat(random.nextInt(1_000_000) + "E" + random.nextInt(-9, 3));
      assertThat(Digits.brief(typed)).isEqualTo(typed);
    }
  }
}
