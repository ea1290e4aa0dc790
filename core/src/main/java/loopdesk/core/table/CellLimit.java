package loopdesk.core.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import loopdesk.core.base.DecodedText;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;

/** Refuses a table with too many cells by counting its lines, before any cell is read. */
final class CellLimit {
  static final long MOST = 100_000_000;
  private static final int HEAD_BYTES = 1 << 20;

  private long rows;
  private boolean counted;

  private CellLimit() {}

  /** Without holding the file. What else is wrong with it is left to the reader. */
  static void check(Path file, TableFormat format) {
    try (InputStream in = Files.newInputStream(file)) {
      long size = Files.size(file);
      if (size < 8L * HEAD_BYTES || size > Table.MAX_BYTES) {
        return;
      }
      byte[] buffer = in.readNBytes(HEAD_BYTES);
      int width =
          Workbook.isOne(buffer)
              ? 0
              : width(DecodedText.in(format.charset(), buffer).text(), format);
      CellLimit limit = new CellLimit();
      for (int read = buffer.length; width > 0 && read > 0; read = in.read(buffer)) {
        for (int i = 0; i < read; i++) {
          limit.add(buffer[i]);
        }
        require(limit.rows, width);
      }
    } catch (IOException unreadable) {
      // Reading it says why.
    }
  }

  static void check(String text, int width) {
    CellLimit limit = new CellLimit();
    for (int i = 0; i < text.length(); i++) {
      limit.add(text.charAt(i));
    }
    require(limit.rows, width);
  }

  static void require(long rows, int width) {
    if (rows * width > MOST) {
      throw new InputException(Texts.of("table").get("tooMany", MOST / 1_000_000));
    }
  }

  private static int width(String head, TableFormat format) {
    try {
      return Header.of(Layout.of(head, format), format).headings().size();
    } catch (InputException unclear) {
      return 0;
    }
  }

  /** A line counts if it has a digit. */
  private void add(int character) {
    if (character == '\n' || character == '\r') {
      counted = false;
    } else if (!counted && character >= '0' && character <= '9') {
      counted = true;
      rows++;
    }
  }
}
