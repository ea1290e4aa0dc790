package loopdesk.core.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Instance;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.health.LoopData;
import loopdesk.core.health.LoopKind;
import loopdesk.core.health.Setup;
import loopdesk.core.table.Heading;
import loopdesk.core.table.Signal;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Channel;
import loopdesk.core.trend.Samples;

/**
 * The loops of one of our own recordings, which knows each signal's role and each block's settings.
 */
final class ArchivedLoops {
  private final Archive archive;
  private final Archive.Extent extent;
  private final List<Channel> channels;

  private ArchivedLoops(Archive archive) {
    this.archive = archive;
    extent = archive.extent();
    channels = archive.channels();
  }

  /** Empty if no loop has both a process variable and an output. */
  static List<RecordedLoop> of(Archive archive, Choices choices) {
    return new ArchivedLoops(archive).loops(choices);
  }

  private List<RecordedLoop> loops(Choices choices) {
    Map<String, Archive.Parameters> blocks = new HashMap<>();
    archive.parametersAt(extent.to()).forEach(block -> blocks.put(block.loop(), block));
    Map<String, List<Integer>> owned = new LinkedHashMap<>();
    for (int i = 0; i < channels.size(); i++) {
      owned
          .computeIfAbsent(owner(channels.get(i).name(), blocks.keySet()), any -> new ArrayList<>())
          .add(i);
    }
    List<RecordedLoop> loops = new ArrayList<>();
    owned.forEach(
        (owner, own) -> {
          String name = owner.isEmpty() ? UserFiles.baseName(archive.file()) : owner;
          Optional<Integer> value = find(own, channel -> channel.has(Role.PROCESS_VALUE));
          Optional<Integer> output = find(own, channel -> channel.has(Role.OUTPUT));
          if (value.isPresent() && output.isPresent()) {
            Optional<Instance> block =
                Optional.ofNullable(blocks.get(owner)).flatMap(ArchivedLoops::instance);
            loops.add(
                new RecordedLoop(
                    name,
                    () -> data(name, choices.kindOf(name), own, value.get(), output.get(), block)));
          }
        });
    return loops;
  }

  /** The longest start of a signal's name that is a known loop; else all before its last dot. */
  private static String owner(String signal, Set<String> loops) {
    for (int dot = signal.lastIndexOf('.'); dot > 0; dot = signal.lastIndexOf('.', dot - 1)) {
      if (loops.contains(signal.substring(0, dot))) {
        return signal.substring(0, dot);
      }
    }
    return loops.contains("") ? "" : signal.substring(0, Math.max(0, signal.lastIndexOf('.')));
  }

  private Optional<Integer> find(List<Integer> own, Predicate<Channel> test) {
    return own.stream().filter(i -> test.test(channels.get(i))).findFirst();
  }

  private static Optional<Instance> instance(Archive.Parameters stored) {
    return Catalog.find(stored.type())
        .map(
            type -> {
              Instance instance = type.create();
              type.variables().stream()
                  .filter(variable -> stored.values().hasNonNull(variable.name()))
                  .forEach(
                      variable ->
                          instance.set(
                              variable,
                              JsonValues.parse(variable, stored.values().get(variable.name()))));
              return instance;
            });
  }

  private LoopData data(
      String name,
      LoopKind kind,
      List<Integer> own,
      int value,
      int output,
      Optional<Instance> block) {
    Signal measured = signal(value);
    Grid grid = Grid.of(measured);
    return new LoopData(
        name,
        kind,
        block.map(Setup::of).orElse(Setup.UNKNOWN),
        grid.start() + archive.origin().toEpochMilli() / 1000.0,
        grid.step(),
        grid.held(find(own, channel -> channel.has(Role.SETPOINT)).map(this::signal).orElse(null)),
        grid.measured(measured),
        grid.held(signal(output)),
        block.map(settings -> manual(own, settings, grid)).orElse(new double[0]));
  }

  /** From those of the block's mode switches that were recorded. */
  private double[] manual(List<Integer> own, Instance settings, Grid grid) {
    double[] manual = {};
    for (Operation.Switch each : settings.type().operation().switches()) {
      String bit = each.bit().name();
      Optional<Integer> recorded =
          find(own, channel -> channel.name().equals(bit) || channel.name().endsWith("." + bit));
      if (recorded.isPresent() && each.works().test(settings)) {
        double[] states = grid.held(signal(recorded.get()));
        manual = manual.length == 0 ? new double[grid.size()] : manual;
        for (int i = 0; i < states.length; i++) {
          manual[i] = states[i] == (each.on() ? 1 : 0) ? 1 : manual[i];
        }
      }
    }
    return manual;
  }

  private Signal signal(int number) {
    long count = archive.count(number);
    String name = channels.get(number).name();
    if (count > Grid.MOST_SAMPLES) {
      throw new InputException(
          Texts.of("survey").get("tooLong", name, Grid.MOST_SAMPLES / 1_000_000));
    }
    double[] time = new double[(int) Math.max(0, count)];
    double[] values = new double[time.length];
    int size = 0;
    for (Samples samples = archive.samples(number, extent.from(), extent.to());
        size < time.length && samples.next();
        size++) {
      time[size] = samples.time() / 1e6;
      values[size] = samples.value();
    }
    return new Signal(
        new Heading(number + 1, name, "", List.of()),
        size == time.length ? time : Arrays.copyOf(time, size),
        size == time.length ? values : Arrays.copyOf(values, size),
        List.of());
  }
}
