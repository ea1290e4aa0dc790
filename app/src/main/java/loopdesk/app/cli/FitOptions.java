package loopdesk.app.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import loopdesk.core.base.CodePages;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Progress;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.table.Companions;
import loopdesk.core.table.DateOrder;
import loopdesk.core.table.DecimalMark;
import loopdesk.core.table.Heading;
import loopdesk.core.table.Separator;
import loopdesk.core.table.Signal;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.TimeScale;
import loopdesk.core.table.Trace;
import loopdesk.core.table.Traces;
import loopdesk.core.tuning.FitWarning;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.Identifier;
import loopdesk.core.tuning.ModelKind;
import loopdesk.core.tuning.Recording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The recording that {@code identify} and {@code tune} read, and how they fit it. */
final class FitOptions {
  @Parameters(
      paramLabel = "FILE",
      description = "A table or workbook of measurements, or a .trend archive.")
  Path file;

  @Option(
      names = "--time",
      paramLabel = "C",
      description =
          "The time column: a heading, or a number from 1. Join a date and a time as A+B. Default: found.")
  String time = "";

  @Option(
      names = "--input",
      paramLabel = "C",
      description = "The controller's output, which drives the process. Default: guessed.")
  @Nullable String input;

  @Option(
      names = "--output",
      paramLabel = "C",
      description = "The process variable. Default: guessed.")
  @Nullable String output;

  @Option(
      names = "--setpoint",
      paramLabel = "C",
      description = "The setpoint, or none. Default: guessed.")
  @Nullable String setpoint;

  @Option(
      names = "--mode",
      paramLabel = "C",
      description = "A column that tells manual from automatic, or none. Default: guessed.")
  @Nullable String mode;

  @Option(
      names = "--disturbance",
      paramLabel = "C",
      description = "A measured disturbance, or none. Default: guessed.")
  @Nullable String disturbance;

  @Option(
      names = "--u0",
      paramLabel = "X",
      description = "The input before the record. Default: its first value.")
  @Nullable Double before;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "auto (default), fopdt, sopdt or integrating.")
  Model model = Model.AUTO;

  @Option(
      names = "--from",
      paramLabel = "S",
      converter = Seconds.class,
      description = "Uses the samples from this time on.")
  double from = Double.NEGATIVE_INFINITY;

  @Option(
      names = "--to",
      paramLabel = "S",
      converter = Seconds.class,
      description = "Uses the samples up to this time.")
  double to = Double.POSITIVE_INFINITY;

  @Option(
      names = "--time-unit",
      paramLabel = "U",
      description = "Of a time column of numbers: ns, us, ms, s, min, h or d.")
  @Nullable TimeScale timeScale;

  @Option(
      names = "--period",
      paramLabel = "T",
      description = "The time between rows, for a table without a time column.")
  @Nullable Duration period;

  @Option(names = "--date-order", paramLabel = "O", description = "dmy, mdy or ymd.")
  @Nullable DateOrder dateOrder;

  @Option(
      names = "--separator",
      paramLabel = "X",
      description = "tab, semicolon, comma, bar or blanks.")
  @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "X",
      description = "point or comma: what the mark in 1.234 or 1,234 is taken for.")
  @Nullable DecimalMark decimal;

  @Option(names = "--encoding", paramLabel = "E", description = "Such as windows-1251 or GBK.")
  @Nullable String encoding;

  @Option(
      names = "--header",
      paramLabel = "N",
      description = "The line with the headings; 0 if there is none.")
  @Nullable Integer header;

  @Option(
      names = "--sheet",
      paramLabel = "S",
      description = "Of a workbook: a name, or a number from 1. Default: the first with data.")
  String sheet = "";

  enum Model {
    AUTO,
    FOPDT,
    SOPDT,
    INTEGRATING
  }

  /** Seconds, as a plain number or with a unit. */
  static final class Seconds implements CommandLine.ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return TimeLiterals.isBareNumber(text)
            ? Numbers.parse(text)
            : TimeLiterals.parseMillis(text) / 1000;
      } catch (InputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  /** Brings the two signals into other units. */
  interface Conversion {
    Recording inUnits(Recording recording, Heading input, Heading output);
  }

  /** JSON has no infinity. */
  static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Reads and fits; {@code convert} brings the signals into other units first. */
  FitOutput fit(Conversion convert) {
    Trace trace = Traces.read(file, format(), Progress.NONE);
    Supplier<InputException> unclear =
        () ->
            new InputException(
                file.getFileName()
                    + " has no two signals to fit. Name them with --input and --output.");
    Signal u =
        input != null
            ? trace.signal(input)
            : trace.likelyInput(output == null ? null : trace.signal(output)).orElseThrow(unclear);
    Signal y = output != null ? trace.signal(output) : trace.likelyOutput(u).orElseThrow(unclear);
    if (from >= to) {
      throw new InputException("--from must be before --to.");
    }
    List<String> notes = new ArrayList<>(trace.notesOn(u, y));
    Trace.weakGuess(u, input == null, y, output == null)
        .ifPresent(guess -> notes.add(guess + " Name them with --input and --output."));
    Companions guessed = Companions.guess(trace, u, y);
    Companions others =
        new Companions(
            named(trace, setpoint, guessed.setpoint()),
            named(trace, mode, guessed.mode()),
            named(trace, disturbance, guessed.disturbance()));
    Recording range = others.recording(u, y).between(from, to);
    Recording recording =
        convert.inUnits(
            before == null ? range : range.withInputBefore(before), u.heading(), y.heading());
    Identification fit;
    try {
      fit =
          Identifier.identify(
              recording,
              model == Model.AUTO ? null : ModelKind.valueOf(model.name()),
              Progress.NONE);
    } catch (InputException refused) {
      // What was odd about the table may well be the cause.
      throw new InputException(
          String.join(" ", Stream.concat(notes.stream(), Stream.of(refused.getMessage())).toList()),
          refused);
    }
    List<String> warnings =
        new ArrayList<>(fit.warnings().stream().map(FitWarning::message).toList());
    warnings.addAll(notes);
    return new FitOutput(fit, recording, u.heading(), y.heading(), others, warnings);
  }

  private static @Nullable Signal named(
      Trace trace, @Nullable String name, @Nullable Signal guessed) {
    return name == null ? guessed : name.equalsIgnoreCase("none") ? null : trace.signal(name);
  }

  private TableFormat format() {
    if (header != null && header < 0) {
      throw new InputException("--header must be a line number, or 0 if there is no header.");
    }
    if (period != null && period.compareTo(Duration.ZERO) <= 0) {
      throw new InputException("--period must be above 0.");
    }
    return new TableFormat(
        encoding == null ? null : CodePages.named(encoding),
        separator == null ? null : Separator.parse(separator),
        decimal,
        header == null ? 0 : header == 0 ? TableFormat.NO_HEADER : header,
        dateOrder,
        time,
        timeScale,
        period == null ? 0 : period.toNanos() / 1e9,
        sheet);
  }
}
