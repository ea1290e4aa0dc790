package loopdesk.core.base;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/**
 * The encodings that the user may choose where a file does not tell its own, or tells a wrong one.
 */
@Internal
public final class CodePages {
  private CodePages() {}

  /** Those of Windows, which is where STEP 7 runs. */
  public static List<Charset> ofWindows() {
    return Stream.of(
            "windows-1252",
            "windows-1250",
            "windows-1251",
            "windows-1253",
            "windows-1254",
            "windows-1257",
            "GBK",
            "Big5",
            "Shift_JIS",
            "x-windows-949")
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .toList();
  }

  /** By name, or by Windows' number, such as 1251. */
  public static Charset named(String name) {
    try {
      return Charset.forName(
          name.matches("\\d{3,4}") && Charset.isSupported("windows-" + name)
              ? "windows-" + name
              : name);
    } catch (IllegalArgumentException unknown) {
      throw new InputException(Texts.of("base").get("noEncoding", Numbers.quote(name)), unknown);
    }
  }
}
