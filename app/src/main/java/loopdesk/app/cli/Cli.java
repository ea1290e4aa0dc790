package loopdesk.app.cli;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.File;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Numbers;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.TimeLiterals;
import loopdesk.link.S7Link;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The root command: turns every failure into one plain message and an exit status. */
@Command(
    name = "loopdesk",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Cli.Version.class)
public final class Cli {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Cli() {}

  /** Runs a command on the standard streams, and gives its exit status. */
  public static int run(String... args) {
    return run(writer(System.out), writer(System.err), args);
  }

  /** Whether a word is one of the commands, and so not the name of a file to open. */
  public static boolean isCommand(String word) {
    return commands().anyMatch(type -> type.getAnnotation(Command.class).name().equals(word));
  }

  private static Stream<Class<?>> commands() {
    return Stream.of(
        DbCommand.class,
        CheckCommand.class,
        ListCommand.class,
        WiringCommand.class,
        BackupCommand.class,
        RestoreCommand.class,
        RecoverCommand.class,
        TestCommand.class,
        BlockCommand.class,
        SimulateCommand.class,
        ServeCommand.class,
        RecordCommand.class,
        ExportCommand.class,
        IdentifyCommand.class,
        DesignCommand.class,
        TuneCommand.class,
        CascadeCommand.class,
        HealthCommand.class);
  }

  /** Runs a command, and gives its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return run(out, err, S7Link::connect, args);
  }

  static int run(PrintWriter out, PrintWriter err, CpuOptions.Dialler dialler, String... args) {
    if (args.length == 1 && args[0].matches("[^-].*\\.\\w+") && !new File(args[0]).exists()) {
      err.println("Cannot open " + args[0] + ": there is no such file.");
      err.flush();
      return BAD_INPUT;
    }
    CommandLine line = new CommandLine(new Cli(), factory(dialler));
    line.getCommandSpec()
        .usageMessage()
        .customSynopsis(
            "loopdesk [FILE]      opens the window",
            "       loopdesk COMMAND     see loopdesk COMMAND --help")
        .description("Commission PID loops on S7-300/400 PLCs.");
    // Reading a command's annotations is slow, so only the one that is asked for is added.
    boolean known = args.length > 0 && isCommand(args[0]);
    commands()
        .filter(type -> !known || type.getAnnotation(Command.class).name().equals(args[0]))
        .forEach(line::addSubcommand);
    line.setOut(out).setErr(err).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    line.registerConverter(Duration.class, text -> convert(() -> duration(text)));
    line.registerConverter(Double.class, text -> convert(() -> Numbers.parse(text)));
    line.registerConverter(double.class, text -> convert(() -> Numbers.parse(text)));
    line.registerConverter(CsvDialect.class, text -> convert(() -> dialect(text)));
    line.registerConverter(BlockType.class, text -> convert(() -> Catalog.type(text)));
    line.setParameterExceptionHandler(
        (e, given) -> {
          err.println(
              String.valueOf(e.getMessage()).replaceFirst("\\.?$", ".")
                  + " See '"
                  + e.getCommandLine().getCommandSpec().qualifiedName()
                  + " --help'.");
          return BAD_INPUT;
        });
    line.setExecutionExceptionHandler((e, command, parsed) -> report(e, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      err.println(
          "Out of memory. Use a smaller input, or raise the limit with JAVA_TOOL_OPTIONS=-Xmx4g.");
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static CommandLine.IFactory factory(CpuOptions.Dialler dialler) {
    return new CommandLine.IFactory() {
      @Override
      public <K> K create(Class<K> type) throws Exception {
        return type == CpuOptions.class
            ? type.cast(new CpuOptions(dialler))
            : CommandLine.defaultFactory().create(type);
      }
    };
  }

  /** A bare number could be seconds or milliseconds, so options insist on a unit. */
  private static Duration duration(String text) {
    if (TimeLiterals.isBareNumber(text) && Numbers.parse(text) != 0) {
      throw new InputException(
          Numbers.quote(text) + " needs a unit, as in " + text + "s or " + text + "ms.");
    }
    return TimeLiterals.parseDuration(text);
  }

  private static CsvDialect dialect(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "plain" -> CsvDialect.PLAIN;
      case "excel" -> CsvDialect.localExcel();
      case "excel-point" -> CsvDialect.EXCEL_POINT;
      case "excel-comma" -> CsvDialect.EXCEL_COMMA;
      default ->
          throw new InputException(
              Numbers.quote(text) + " is not plain, excel, excel-point or excel-comma.");
    };
  }

  private static <T> T convert(Supplier<T> conversion) {
    try {
      return conversion.get();
    } catch (InputException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  private static int report(Exception e, PrintWriter err) {
    boolean badInput = e instanceof InputException || e instanceof InvalidPathException;
    boolean expected = badInput || e instanceof JobException;
    err.println(
        expected
            ? e.getMessage()
            : "Internal error: " + e + ". Set LOOPDESK_DEBUG=1 to see where.");
    if (System.getenv("LOOPDESK_DEBUG") != null) {
      e.printStackTrace(err);
    }
    return badInput ? BAD_INPUT : FAILED;
  }

  /** UTF-8, except on a Windows console, which shows only its own code page. */
  @SuppressWarnings("SystemConsoleNull") // On Java 17 it is null unless it is a terminal.
  private static PrintWriter writer(PrintStream stream) {
    Console console = System.getProperty("os.name").startsWith("Windows") ? System.console() : null;
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(
                stream, console == null ? StandardCharsets.UTF_8 : console.charset())),
        true);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "Loopdesk "
            + Objects.requireNonNullElse(
                Cli.class.getPackage().getImplementationVersion(), "(development)")
      };
    }
  }
}
