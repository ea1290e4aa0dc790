package loopdesk.core.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.health.LoopData;
import loopdesk.core.health.Setup;
import loopdesk.core.table.Companions;
import loopdesk.core.table.Signal;
import loopdesk.core.table.TableFormat;
import loopdesk.core.table.Trace;
import loopdesk.core.table.Traces;
import loopdesk.core.tuning.Recording;
import org.jspecify.annotations.Nullable;

/**
 * The loops of a table: one, named after the file, or several with columns such as FIC1.PV and
 * FIC1.OP.
 */
final class TabledLoops {
  private static final Pattern TAGGED = Pattern.compile("(.+)[._:/ ]([^._:/ ]+)");

  private TabledLoops() {}

  static List<RecordedLoop> of(Path file, Choices choices) {
    Trace trace = Traces.read(file, TableFormat.AUTOMATIC, Progress.NONE);
    List<RecordedLoop> several = choices.namesColumns() ? List.of() : tagged(trace, choices);
    if (several.size() > 1) {
      return several;
    }
    try {
      return List.of(loop(UserFiles.baseName(file), trace, choices));
    } catch (InputException e) {
      throw new InputException(file.getFileName() + ": " + e.getMessage(), e);
    }
  }

  private static List<RecordedLoop> tagged(Trace trace, Choices choices) {
    Map<String, List<Signal>> byTag = new LinkedHashMap<>();
    for (Signal signal : trace.signals()) {
      Matcher parts =
          TAGGED.matcher(signal.heading().name().replaceFirst("(?i)_(IN|INT|ON)$", "$1"));
      if (parts.matches()) {
        byTag.computeIfAbsent(parts.group(1), any -> new ArrayList<>()).add(signal);
      }
    }
    return byTag.entrySet().stream()
        .filter(
            tag ->
                tag.getValue().size() > 1
                    && tag.getValue().stream()
                        .anyMatch(one -> one.heading().name().matches("(?i).*[\\W_]PV(_IN)?")))
        .map(tag -> loop(tag.getKey(), Trace.of(tag.getValue(), trace.origin()), choices))
        .toList();
  }

  private static RecordedLoop loop(String name, Trace trace, Choices choices) {
    Supplier<InputException> unclear =
        () -> new InputException(Texts.of("survey").get("noSignals"));
    Signal named = choices.output() == null ? null : trace.signal(choices.output());
    Signal output =
        choices.input() != null
            ? trace.signal(choices.input())
            : trace.likelyInput(named).orElseThrow(unclear);
    Signal value = named != null ? named : trace.likelyOutput(output).orElseThrow(unclear);
    if (value.equals(output)) {
      throw unclear.get();
    }
    Companions guessed = Companions.guess(trace, output, value);
    Signal setpoint =
        choices.setpoint() == null
            ? Optional.ofNullable(guessed.setpoint()).or(() -> plainSetpoint(trace)).orElse(null)
            : choices.setpoint().equalsIgnoreCase("none") ? null : trace.signal(choices.setpoint());
    double origin = trace.origin() == null ? 0 : trace.origin().toEpochMilli() / 1000.0;
    Grid grid = Grid.of(value);
    return new RecordedLoop(
        name,
        () ->
            new LoopData(
                name,
                choices.kindOf(name),
                Setup.UNKNOWN,
                origin + grid.start(),
                grid.step(),
                grid.held(setpoint),
                grid.measured(value),
                grid.held(output),
                manual(guessed.mode(), output, value, grid)));
  }

  /** The guess passes over a setpoint that the loop never comes near, which is a finding here. */
  private static Optional<Signal> plainSetpoint(Trace trace) {
    return trace.signals().stream()
        .filter(one -> one.heading().name().matches("(?i)(.*\\.)?(sp|set ?point)"))
        .findFirst();
  }

  private static double[] manual(@Nullable Signal mode, Signal output, Signal value, Grid grid) {
    if (mode == null) {
      return new double[0];
    }
    Recording pair = new Companions(null, mode, null).recording(output, value);
    return pair.manual().length == 0
        ? new double[0]
        : grid.held(new Signal(mode.heading(), pair.time(), pair.manual(), List.of()));
  }
}
