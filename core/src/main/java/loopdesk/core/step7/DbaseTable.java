package loopdesk.core.step7;

import com.linuxense.javadbf.DBFException;
import com.linuxense.javadbf.DBFReader;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A dBASE IV table without its deleted records. JavaDBF reads the records. It takes memos only from
 * a file on disk and only as text, so they are declared to it as plain text fields, which gives
 * their block numbers, and are looked up here.
 */
final class DbaseTable {
  private static final int HEADER = 32;
  private static final int MEMO_MARK = 0x0008FFFF;

  private final ProjectFiles files;
  private final String path;
  private final Map<String, Integer> columns = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private @Nullable ByteBuffer memos;

  private DbaseTable(ProjectFiles files, String path) {
    this.files = files;
    this.path = path;
  }

  static List<Row> read(ProjectFiles files, String path, Charset charset) {
    DbaseTable table = new DbaseTable(files, path);
    try (DBFReader reader =
        new DBFReader(new ByteArrayInputStream(table.prepare(files.read(path))), charset)) {
      for (int i = 0; i < reader.getFieldCount(); i++) {
        table.columns.put(reader.getField(i).getName().toUpperCase(Locale.ROOT), i);
      }
      for (Object[] cells = reader.nextRecord(); cells != null; cells = reader.nextRecord()) {
        table.rows.add(table.new Row(cells));
      }
    } catch (DBFException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NegativeArraySizeException e) {
      throw table.problem("table.damaged", path);
    }
    return table.rows;
  }

  /** Checks the length, which the library would not, and declares every field as text. */
  private byte[] prepare(byte[] bytes) {
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.length < HEADER) {
      throw problem("table.truncated", path);
    }
    int first = Short.toUnsignedInt(header.getShort(8));
    long end =
        first + Integer.toUnsignedLong(header.getInt(4)) * Short.toUnsignedInt(header.getShort(10));
    if (end > bytes.length) {
      throw problem("table.truncated", path);
    }
    for (int field = HEADER; field + HEADER < first && bytes[field] != '\r'; field += HEADER) {
      bytes[field + 11] = 'C';
      bytes[field + 17] = 0;
    }
    return Arrays.copyOf(bytes, (int) end);
  }

  private InputException problem(String key, String file) {
    return new InputException(Texts.of("step7").get(key, file));
  }

  /** One record. */
  final class Row {
    private final Object[] cells;

    private Row(Object[] cells) {
      this.cells = cells;
    }

    String text(String column) {
      Integer at = columns.get(column);
      if (at == null) {
        throw problem("table.damaged", path);
      }
      return Objects.toString(cells[at], "").trim();
    }

    /** 0 if the field is blank. */
    int number(String column) {
      String text = text(column);
      if (!text.matches("|-?\\d{1,11}")) {
        throw problem("table.damaged", path);
      }
      return text.isEmpty() ? 0 : (int) Long.parseLong(text);
    }

    /** The memo, cut to the length that another column states. */
    byte[] memo(String column, String lengthColumn) {
      int block = number(column);
      if (block == 0) {
        return new byte[0];
      }
      String memoPath = path.substring(0, path.length() - 1) + "T";
      if (memos == null) {
        memos = ByteBuffer.wrap(files.read(memoPath)).order(ByteOrder.LITTLE_ENDIAN);
      }
      long at =
          memos.limit() < HEADER ? -1 : (long) block * Short.toUnsignedInt(memos.getShort(20));
      if (at < 0 || at + 8 > memos.limit()) {
        throw problem("table.truncated", memoPath);
      }
      int length = Math.min(memos.getInt((int) at + 4) - 8, number(lengthColumn));
      if (memos.getInt((int) at) != MEMO_MARK || length < 0) {
        throw problem("table.damaged", memoPath);
      }
      if (at + 8 + length > memos.limit()) {
        throw problem("table.truncated", memoPath);
      }
      return Arrays.copyOfRange(memos.array(), (int) at + 8, (int) at + 8 + length);
    }
  }
}
