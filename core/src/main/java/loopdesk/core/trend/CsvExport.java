package loopdesk.core.trend;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.Progress;
import loopdesk.core.base.UserFiles;

/** Writes a range of an archive as a table. */
public final class CsvExport {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private CsvExport() {}

  /**
   * Saves atomically, and gives the number of rows. Time stamps are in {@code zone}, with their
   * offset.
   */
  public static long write(
      Archive archive,
      Archive.Extent range,
      Path file,
      CsvDialect dialect,
      ZoneId zone,
      Progress progress) {
    List<Channel> channels = archive.channels();
    Timeline rows =
        new Timeline(
            archive, IntStream.range(0, channels.size()).toArray(), range.from(), range.to());
    long[] count = {0};
    UserFiles.write(
        file,
        stream -> {
          Writer out =
              new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
          out.write(
              dialect.start()
                  + dialect.textRow(
                      Stream.concat(
                              Stream.of("time", "timestamp"), channels.stream().map(Channel::name))
                          .toList()));
          List<String> cells = new ArrayList<>();
          while (rows.next()) {
            cells.clear();
            cells.add(
                dialect.number(
                    BigDecimal.valueOf(rows.time(), 6).stripTrailingZeros().toPlainString()));
            cells.add(
                STAMP.format(
                    archive.origin().plusMillis(Math.floorDiv(rows.time(), 1000)).atZone(zone)));
            for (int i = 0; i < channels.size(); i++) {
              cells.add(
                  Double.isNaN(rows.value(i))
                      ? ""
                      : dialect.number(channels.get(i).plain(rows.value(i))));
            }
            out.write(dialect.row(cells));
            if (++count[0] % 4096 == 0) {
              progress.report((rows.time() - range.from()) / (range.to() - range.from() + 1.0), "");
            }
          }
          out.flush();
        });
    return count[0];
  }
}
