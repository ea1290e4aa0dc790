package loopdesk.core.source;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.block.ContC;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Location;
import loopdesk.core.plc.Plc;
import loopdesk.core.plc.Reading;
import loopdesk.core.step7.Recogniser;

/** Tells a controller's type from its bytes alone, where nothing better is to be had. */
public final class Guess {
  private Guess() {}

  /**
   * The instance at a place in a CPU.
   *
   * @throws PlcException if nothing can be read there
   */
  public static Optional<Instance> instanceAt(Plc plc, Location location) {
    List<BlockType> types = controllers();
    List<Reading> readings = plc.read(types.stream().map(location::span).toList());
    if (readings.stream().noneMatch(Reading.Good.class::isInstance)) {
      readings.get(types.indexOf(ContC.TYPE)).orThrow();
    }
    return IntStream.range(0, types.size())
        .filter(i -> readings.get(i) instanceof Reading.Good)
        .mapToObj(i -> Instance.of(types.get(i), readings.get(i).orThrow()))
        .filter(Guess::looksRight)
        .findFirst();
  }

  /**
   * The longer a layout, the less chance has to do with a match. A pulse generator's is too short.
   */
  static List<BlockType> controllers() {
    return Catalog.types(BlockDefinition.Family.PLC).stream()
        .filter(
            type ->
                type.parts().isEmpty()
                    && type.hasAddresses()
                    && type.role(Role.SETPOINT).isPresent())
        .sorted(Comparator.comparing(BlockType::isPartial).thenComparing(type -> -type.size()))
        .toList();
  }

  static boolean looksRight(Instance instance) {
    double cycle = instance.type().role(Role.CYCLE).map(instance::seconds).orElse(1.0);
    return cycle >= 0.001
        && cycle <= 300
        && Recogniser.isBelievable(instance)
        && hasCleanPadding(instance);
  }

  private static boolean hasCleanPadding(Instance instance) {
    Instance rebuilt = Instance.of(instance.type(), new byte[instance.type().size()]);
    instance.type().variables().forEach(variable -> rebuilt.set(variable, instance.get(variable)));
    int settingsEnd =
        instance.type().variables().stream()
            .filter(variable -> variable.kind().isSetting())
            .mapToInt(Variable::offset)
            .max()
            .orElse(0);
    return Arrays.equals(rebuilt.toBytes(), 0, settingsEnd, instance.toBytes(), 0, settingsEnd);
  }
}
