package loopdesk.core.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file's content, without a byte-order mark.
 *
 * @param guessed true if nothing in the file told the encoding, so that a code page was assumed
 */
public record DecodedText(String text, Charset charset, boolean guessed) {
  /** Decodes by byte-order mark, else as UTF-16 or UTF-8 if it is that, else in a code page. */
  public static DecodedText of(byte[] bytes) {
    return of(bytes, System.getProperty("native.encoding", ""));
  }

  /** In the encoding that the user has chosen, if any. */
  @Internal
  public static DecodedText in(@Nullable Charset chosen, byte[] bytes) {
    return chosen == null
        ? of(bytes)
        : new DecodedText(withoutMark(new String(bytes, chosen)), chosen, false);
  }

  static DecodedText of(byte[] bytes, String systemEncoding) {
    Charset wide = wideCharset(bytes);
    if (wide != null) {
      return new DecodedText(withoutMark(new String(bytes, wide)), wide, false);
    }
    try {
      return new DecodedText(
          withoutMark(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString()), UTF_8, false);
    } catch (CharacterCodingException notUtf8) {
      return startsWith(bytes, 0xEF, 0xBB, 0xBF)
          ? new DecodedText(withoutMark(new String(bytes, UTF_8)), UTF_8, false)
          : inCodePage(bytes, systemEncoding);
    }
  }

  /**
   * Windows saves in the user's code page. On another system, or if that page would lose a byte,
   * the file most likely came from a Western one.
   */
  private static DecodedText inCodePage(byte[] bytes, String systemEncoding) {
    if (systemEncoding.matches("(?i)(cp|windows-|ms|gb)[\\w-]*")
        && Charset.isSupported(systemEncoding)) {
      Charset own = Charset.forName(systemEncoding);
      String text = new String(bytes, own);
      if (Arrays.equals(text.getBytes(own), bytes)) {
        return new DecodedText(text, own, true);
      }
    }
    Charset western = Charset.forName("windows-1252");
    return new DecodedText(new String(bytes, western), western, true);
  }

  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    int pairs = Math.min(bytes.length / 2, 500);
    int[] zeros = new int[2];
    for (int i = 0; i < 2 * pairs; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (startsWith(bytes, 0xFF, 0xFE) || (zeros[1] > pairs / 2 && zeros[0] <= pairs / 10)) {
      return UTF_16LE;
    }
    return startsWith(bytes, 0xFE, 0xFF) || (zeros[0] > pairs / 2 && zeros[1] <= pairs / 10)
        ? UTF_16BE
        : null;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
  }

  private static String withoutMark(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start);
  }
}
