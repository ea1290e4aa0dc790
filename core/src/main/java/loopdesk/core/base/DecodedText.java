package loopdesk.core.base;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text file's content, without a byte-order mark.
 *
 * @param guessed true if nothing in the file told the encoding, so that a code page was assumed
 */
public record DecodedText(String text, Charset charset, boolean guessed) {
  /** Decodes with Windows-1252 as the code page of last resort. */
  public static DecodedText of(byte[] bytes) {
    return of(bytes, Charset.forName("windows-1252"));
  }

  /** Decodes by byte-order mark, else as UTF-16 or UTF-8 if it is that, else in the code page. */
  public static DecodedText of(byte[] bytes, Charset codePage) {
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
          : new DecodedText(new String(bytes, codePage), codePage, true);
    }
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
