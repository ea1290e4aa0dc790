package loopdesk.app.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.UserFiles;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.CsvExport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Writes an archive as a table. A gap is a row of empty values.")
final class ExportCommand implements Runnable {
  static final String DIALECTS =
      "For CSV: plain (the default), excel (as on this computer), excel-point or excel-comma.";

  @Spec CommandSpec spec;

  @Parameters(index = "0", paramLabel = "F.trend")
  Path source;

  @Parameters(index = "1", paramLabel = "OUT.csv")
  Path file;

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "Leaves out what is earlier, counted from the start.")
  @Nullable Duration from;

  @Option(names = "--to", paramLabel = "T", description = "Leaves out what is later.")
  @Nullable Duration to;

  @Option(names = "--dialect", paramLabel = "D", description = DIALECTS)
  CsvDialect dialect = CsvDialect.PLAIN;

  @Override
  public void run() {
    refuseSame(source, file);
    if (UserFiles.extension(file).equals(Archive.EXTENSION)) {
      throw new InputException(
          file
              + " is named like an archive. The table's name comes second, and usually ends in .csv.");
    }
    if (from != null && to != null && from.compareTo(to) > 0) {
      throw new InputException("--from must be before --to.");
    }
    try (Archive archive = Archive.open(source)) {
      Archive.Extent whole = archive.extent();
      Archive.Extent range =
          new Archive.Extent(
              from == null ? whole.from() : from.toNanos() / 1000,
              to == null ? whole.to() : to.toNanos() / 1000);
      long rows =
          CsvExport.write(archive, range, file, dialect, ZoneId.systemDefault(), Progress.NONE);
      spec.commandLine().getOut().println("Saved " + file + ": " + rows + " rows.");
    }
  }

  static void refuseSame(Path source, Path target) {
    if (source.toAbsolutePath().normalize().equals(target.toAbsolutePath().normalize())) {
      throw new InputException(target + " is the source itself. Choose another name.");
    }
  }

  static void requireExtension(Path file, String extension) {
    if (!UserFiles.extension(file).equals(extension)) {
      throw new InputException("The name of " + file + " must end in ." + extension + ".");
    }
  }
}
