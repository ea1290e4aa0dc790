package loopdesk.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Json;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Findings;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Literals;
import loopdesk.core.db.TimeLiterals;
import loopdesk.core.simulation.Scenario;
import loopdesk.core.simulation.ScenarioTap;
import loopdesk.core.simulation.SimulatedCpu;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Recorder;
import loopdesk.core.trend.Rollover;
import loopdesk.core.trend.Tap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Runs a scenario as fast as it can, and prints the final values.")
final class SimulateCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ScenarioOptions source;

  @Option(
      names = "--duration",
      paramLabel = "T",
      description = "Simulated time, such as 10m. Default: the scenario's own.")
  @Nullable Duration duration;

  @Option(names = "--json", description = "Prints every variable, as JSON.")
  boolean json;

  @Option(names = "--out", paramLabel = "F.trend", description = "Records the run into an archive.")
  @Nullable Path file;

  @Option(
      names = "--signals",
      split = ",",
      paramLabel = "A,B",
      description = "What is recorded. Default: the scenario's curves.")
  List<String> signals = new ArrayList<>();

  @Option(
      names = "--period",
      paramLabel = "T",
      description = "The acquisition cycle. Default: 100ms.")
  Duration period = Duration.ofMillis(100);

  @Override
  public void run() {
    Scenario scenario = source.load();
    Duration time = duration == null ? scenario.duration() : duration;
    try (SimulatedCpu cpu = new SimulatedCpu(scenario)) {
      if (file == null) {
        cpu.advance(time);
      } else {
        record(cpu, time, file);
      }
      print(scenario, cpu, time);
    }
  }

  private void record(SimulatedCpu cpu, Duration time, Path archive) {
    ExportCommand.requireExtension(archive, Archive.EXTENSION);
    Tap tap =
        ScenarioTap.of(cpu, signals.isEmpty() ? ScenarioTap.usualSignals(cpu.scenario()) : signals);
    Recorder.check(
        tap.inputs().stream().map(input -> input.channel().name()).toList(), period, null);
    Recorder recorder = new Recorder(archive, Rollover.NEVER, null);
    try (recorder) {
      recorder.start(List.of(tap), period, null);
      cpu.advance(time);
    }
    if (!recorder.status().failure().isEmpty()) {
      throw new JobException(recorder.status().failure());
    }
  }

  private void print(Scenario scenario, SimulatedCpu cpu, Duration time) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      ObjectNode root = Json.object();
      ObjectNode values = root.putObject("final");
      scenario
          .signals()
          .forEach(
              signal ->
                  values.set(
                      signal.name(),
                      JsonValues.of(signal.variable().type(), cpu.get(signal.name()))));
      out.print(Json.text(root));
      return;
    }
    out.println(scenario.title() + ", after " + TimeLiterals.format(time.toMillis()) + ":");
    List<Scenario.Signal> shown =
        scenario.curves().isEmpty()
            ? scenario.signals()
            : scenario.curves().stream().map(scenario::signal).toList();
    shown.forEach(
        signal ->
            out.printf(
                "  %-28s %s%n",
                signal.name(), Literals.show(signal.variable().type(), cpu.get(signal.name()))));
    for (Scenario.Placed block : scenario.blocks()) {
      Findings.of(cpu.read(block.instance().type(), block.location())).stream()
          .filter(finding -> finding.severity() != Finding.Severity.INFO)
          .forEach(
              finding ->
                  out.println(
                      (block.name().isEmpty() ? "" : block.name() + ": ") + finding.message()));
    }
  }
}
