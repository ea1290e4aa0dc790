package loopdesk.app.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import loopdesk.core.base.InputException;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFolders;
import loopdesk.core.db.Findings;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.guided.Checklist;
import loopdesk.core.guided.Experiment;
import loopdesk.core.guided.Limits;
import loopdesk.core.guided.Lookout;
import loopdesk.core.guided.Readiness;
import loopdesk.core.guided.TestKind;
import loopdesk.core.guided.TestOrder;
import loopdesk.core.guided.TestRun;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.LoopPoller;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.Reading;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.selftuner.Tuner;
import loopdesk.core.write.ExitGuard;
import loopdesk.core.write.PlanWriter;
import loopdesk.core.write.WritePlan;
import loopdesk.link.S7Link;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "test",
    sortOptions = false,
    description =
        "Runs the wizard's test on a loop, puts the loop back, and proposes parameters. It never writes them.")
final class TestCommand implements Callable<Integer> {
  private static final Texts TEXT = Texts.of("wizard");

  enum Way {
    SETPOINT,
    OUTPUT,
    WATCHING,
    TUNER,
    VALVE
  }

  @Spec CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "SOURCE",
      description = "s7://HOST[:PORT], or a .loop file with --cpu.")
  String source;

  @Option(
      names = "--by",
      required = true,
      paramLabel = "setpoint|output|watching|tuner|valve",
      description =
          "Steps the setpoint in automatic, or the output in manual. With watching, you make the step on the panel and nothing is written. With tuner, TCONT_CP's own tuner steps the output; valve measures backlash and stiction.")
  Way by;

  @Option(
      names = "--step",
      paramLabel = "X",
      description = "The first step, with its sign. Default: the wizard's suggestion.")
  @Nullable Double step;

  @Option(
      names = "--low",
      paramLabel = "X",
      description = "Ends the test if the process variable is below this.")
  @Nullable Double low;

  @Option(
      names = "--high",
      paramLabel = "X",
      description = "Ends the test if the process variable is above this.")
  @Nullable Double high;

  @Option(
      names = "--time-limit",
      required = true,
      paramLabel = "T",
      description = "Ends the test after this time.")
  Duration timeLimit;

  @Option(
      names = "--thorough",
      description = "Makes two steps one way and one back, which shows backlash and non-linearity.")
  boolean thorough;

  @Option(
      names = "--wait",
      paramLabel = "T",
      description =
          "After watching, waits this long for the parameters to be entered, and ticks each off.")
  Duration entering = Duration.ZERO;

  @Option(names = "--write", description = "Allows the test to write its steps.")
  boolean write;

  @Mixin SourceOptions options;

  @Mixin LoopOnCpu online;

  @Option(
      names = "--json",
      description = "Prints the ending, the model and the parameters as JSON.")
  boolean json;

  @Override
  public Integer call() {
    boolean watching = by == Way.WATCHING;
    if (!watching && (low == null || high == null || !write)) {
      throw new InputException(
          "A test steps the loop, so it needs --write, and the limits --low and --high that the plant allows.");
    }
    Limits limits =
        new Limits(
            Objects.requireNonNullElse(low, Double.NEGATIVE_INFINITY),
            Objects.requireNonNullElse(high, Double.POSITIVE_INFINITY),
            timeLimit);
    PrintWriter err = spec.commandLine().getErr();
    try (S7Link link = online.connect(source, options)) {
      Loop loop = online.find(source, options, link);
      LoopPort port = watching ? loop.on(link).inForce() : loop.on(link);
      PlanWriter writer = PlanWriter.in(UserFolders.current());
      Experiment experiment = plan(loop, port, writer, limits);
      link.setWritable(!watching);
      // From before the first write until the report is out, Ctrl-C and SIGTERM abort and wait.
      CompletableFuture<@Nullable TestRun> started = new CompletableFuture<>();
      TestOutput output;
      int status;
      try (ExitGuard unused =
          new ExitGuard(() -> Optional.ofNullable(started.join()).ifPresent(TestRun::abort))) {
        TestRun run =
            TestRun.start(
                port,
                writer,
                experiment,
                InstantSource.system(),
                phase -> err.println(watching ? prompt(phase, started.join()) : phase));
        started.complete(run);
        while (!run.result().isDone()) {
          link.await(experiment.period());
        }
        output =
            new TestOutput(
                experiment,
                run.result().join().ending(),
                run.aftermath().orElseThrow(),
                loop.inputs());
        status = output.print(json, spec.commandLine().getOut(), err);
      } finally {
        started.complete(null);
      }
      tickOff(output.toEnter(), port, err);
      return status;
    } catch (InputException | JobException e) {
      if (json) {
        spec.commandLine()
            .getOut()
            .print(Json.text(TestOutput.json("refused", String.valueOf(e.getMessage()))));
      }
      throw e;
    }
  }

  /** The phase, and what the operator has to do in it. */
  private static String prompt(String phase, @Nullable TestRun run) {
    return run == null ? phase : phase + ". " + run.report().status().waitingFor();
  }

  private void tickOff(List<Checklist.Item> items, LoopPort port, PrintWriter err) {
    Texts text = Texts.of("watch");
    List<Checklist.Item> open = new ArrayList<>(items);
    long end = port.plc().nanos() + entering.toNanos();
    while (!open.isEmpty() && port.plc().nanos() - end < 0) {
      if (Placement.readAll(port.plc(), List.of(port.placement())).get(0)
          instanceof Reading.Good read) {
        Instance now = Instance.of(port.type(), read.bytes());
        open.stream()
            .filter(item -> item.hasArrived(now))
            .forEach(item -> err.println(text.get("list.arrived", item.describe())));
        open.removeIf(item -> item.hasArrived(now));
      }
      port.plc().await(LoopPoller.PERIOD);
    }
    if (!entering.isZero() && !items.isEmpty()) {
      err.println(
          open.isEmpty()
              ? text.get("list.done")
              : "Not seen in the block: "
                  + open.stream().map(item -> item.change().variable()).toList());
    }
  }

  /** What the wizard's first two pages do. It only reads. */
  private Experiment plan(Loop loop, LoopPort port, PlanWriter writer, Limits limits) {
    WritePlan nothing = WritePlan.of(port, Map.of());
    options.requireKnownPlace(
        nothing.isOneOfSeveral() && !online.isFromFile() && by != Way.WATCHING, port);
    if (TestKind.of(port.type().create()).isEmpty()) {
      throw new InputException(port.type() + " is not a controller that can be tested.");
    }
    Optional<String> taken = writer.points().obstacle(port.plc(), port.location());
    if (taken.isPresent() && by != Way.WATCHING) {
      throw new JobException(taken.get());
    }
    PrintWriter err = spec.commandLine().getErr();
    Set<Variable> wired = new HashSet<>(loop.unfree());
    // A test that only watches starts at once, so that it does not miss an early step.
    if (by != Way.WATCHING) {
      err.println(TEXT.get("check.watching"));
      wired.addAll(Lookout.on(port).wired());
    }
    Readiness readiness = new Readiness(port.read(), port.plc().mode(), wired, false);
    Instance now = readiness.now();
    TestKind kind = kind(readiness);
    if (readiness.unsuited(kind).isPresent() && readiness.recommended() == TestKind.WATCHING) {
      throw new InputException(
          readiness.unsuited(kind).orElseThrow() + " Use --by watching, which writes nothing.");
    }
    readiness
        .remarks(kind, Findings.of(now))
        .forEach(finding -> err.println("Note: " + finding.message()));
    // A self-tuner puts its parameters in force itself, so all that it has done is taken back.
    Set<TestOrder.Extra> extras =
        kind.isTuners()
            ? Set.of(TestOrder.Extra.TAKE_BACK)
            : thorough ? Set.of(TestOrder.Extra.THOROUGH) : Set.of();
    TestOrder suggested = TestOrder.suggested(now, kind, extras, OptionalDouble.empty());
    boolean ownTuner = kind == TestKind.OWN_TUNER;
    double size =
        step == null || ownTuner
            ? suggested.size()
            : kind.isTuners() ? now.get(ControllerProfile.of(now.type()).setpoint()) + step : step;
    double testOutput = ownTuner && step != null ? step : suggested.testOutput();
    Experiment experiment = new TestOrder(kind, size, testOutput, limits, extras).plan(readiness);
    err.println(TestOrder.course(now.type(), kind, extras));
    err.println(
        ownTuner
            ? "The output steps by " + Numbers.show(testOutput) + " %."
            : (kind.isTuners() ? "The setpoint goes to " : "The step is ")
                + Numbers.show(size, 6)
                + (kind == TestKind.FIRST_ADAPTION
                    ? ", with a test output of " + Numbers.show(testOutput) + " %."
                    : "."));
    err.println(TestOrder.risk(now.type(), kind));
    return experiment;
  }

  private TestKind kind(Readiness readiness) {
    if (by == Way.WATCHING && !TestKind.of(readiness.now()).contains(TestKind.WATCHING)) {
      throw new InputException(
          "This loop has a self-tuner, which sets its parameters itself. Use --by setpoint.");
    }
    TestKind wanted =
        switch (by) {
          case SETPOINT -> TestKind.SETPOINT;
          case OUTPUT -> TestKind.OUTPUT;
          case TUNER -> TestKind.OWN_TUNER;
          case VALVE -> TestKind.VALVE;
          case WATCHING -> TestKind.WATCHING;
        };
    if (TestKind.of(readiness.now()).contains(wanted)) {
      return wanted;
    }
    if (by == Way.TUNER && Tuner.in(readiness.now().type()).isEmpty()) {
      throw new InputException(readiness.now().type() + " has no tuner that Loopdesk can operate.");
    }
    if (by == Way.VALVE) {
      throw new InputException("The valve test needs a plain controller with a continuous output.");
    }
    if (by == Way.OUTPUT) {
      throw new InputException(
          "This loop has a self-tuner, whose test starts with a step of the setpoint. Use --by setpoint.");
    }
    if (by == Way.SETPOINT
        && readiness.recommended() == TestKind.FIRST_ADAPTION
        && readiness.unsuited(TestKind.FIRST_ADAPTION).isEmpty()) {
      throw new InputException(
          "This self-tuner can only run a first adaption, which heats with a fixed output and first closes a motor valve. Use --by tuner if the plant allows that.");
    }
    return readiness.recommended();
  }
}
