package loopdesk.core.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Spells a workbook's cells so that nothing about them is left to guess. */
final class SheetCells {
  private static final long DAY_MILLIS = 86_400_000;
  private static final int LAST_DAY = 2_958_465;
  private static final int MOST_ELAPSED_DAYS = 400;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|standard");
  private static final Pattern BREAKS = Pattern.compile("[\\t\\r\\n]+");

  /** Only a number's format tells what it means. */
  private enum Meaning {
    NUMBER,
    PER_CENT,
    DATE,
    CLOCK
  }

  private final LocalDateTime dayZero;
  private final Map<Integer, Meaning> meanings = new HashMap<>();

  SheetCells(boolean from1904) {
    dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
  }

  String text(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (cell.getType() == CellType.ERROR) {
      return "#N/A";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return BREAKS.matcher(cell.getValue().toString()).replaceAll(" ").strip();
    }
    Meaning meaning =
        cell.getDataFormatId() == null
            ? Meaning.NUMBER
            : meanings.computeIfAbsent(
                cell.getDataFormatId(), id -> meaning(id, cell.getDataFormatString()));
    double days = number.doubleValue();
    if (meaning == Meaning.PER_CENT) {
      return plain(number.scaleByPowerOfTen(2)) + "%";
    }
    if (meaning == Meaning.NUMBER || days < 0 || days > LAST_DAY) {
      return plain(number);
    }
    long millis = Math.round(days * DAY_MILLIS);
    return days >= (meaning == Meaning.DATE ? 1 : MOST_ELAPSED_DAYS)
        ? STAMP.format(dayZero.plus(Duration.ofMillis(millis)))
        : String.format(
            Locale.ROOT,
            "%02d:%02d:%02d.%03d",
            millis / 3_600_000,
            millis / 60_000 % 60,
            millis / 1000 % 60,
            millis % 1000);
  }

  private static Meaning meaning(int id, @Nullable String format) {
    String codes =
        LITERALS.matcher(Objects.toString(format, "")).replaceAll("").toLowerCase(Locale.ROOT);
    // East Asian editions have built-in dates of their own, which the file does not spell out.
    if (codes.matches(".*[dy].*")
        || (codes.isEmpty() && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)))) {
      return Meaning.DATE;
    }
    return codes.matches(".*[hms].*")
        ? Meaning.CLOCK
        : codes.contains("%") ? Meaning.PER_CENT : Meaning.NUMBER;
  }

  /** Three decimals could pass for a group of thousands, so they get a fourth. */
  private static String plain(BigDecimal number) {
    BigDecimal shown =
        (number.scale() > 0 ? number.round(MathContext.DECIMAL64) : number).stripTrailingZeros();
    return Math.abs(shown.scale()) > 20
        ? shown.toString()
        : shown.toPlainString() + (shown.scale() == 3 ? "0" : "");
  }
}
