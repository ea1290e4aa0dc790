package loopdesk.core.base;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodedTextTest {
  @ParameterizedTest
  @CsvSource({
    "炉门 1, GBK, GBK",
    "Дверь печи, windows-1251, Cp1251",
    "炉の扉, windows-31j, MS932",
    "Tür 20 °, windows-1252, GBK",
    "Tür 20 °C, windows-1252, UTF-8",
    "Tür 20 °C, windows-1252, ANSI_X3.4-1968",
    "炉门 1, UTF-8, GBK"
  })
  void aFileIsReadInTheUsersCodePageUnlessItIsPlainlyAnother(
      String text, String savedIn, String system) {
    Charset charset = Charset.forName(savedIn);
    assertThat(DecodedText.of(text.getBytes(charset), system))
        .isEqualTo(new DecodedText(text, charset, !savedIn.equals("UTF-8")));
  }
}
