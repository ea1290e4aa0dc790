package loopdesk.core.plant;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Kind;
import loopdesk.core.db.Role;
import loopdesk.core.plc.Location;
import loopdesk.core.process.Processes;
import loopdesk.core.simulation.Scenario;
import org.jspecify.annotations.Nullable;

/** Which loop gives which its setpoint. */
@Internal
public final class Masters {
  private Masters() {}

  /** By the place of each block whose setpoint is wired to just one other block, that one's. */
  public static Map<Location, Location> of(Scenario scenario) {
    Map<Location, Set<Location>> feeding = new HashMap<>();
    for (Scenario.Wire wire : scenario.wires()) {
      Scenario.Signal to = scenario.signal(wire.to());
      Scenario.Signal from = scenario.signal(wire.from());
      if (to.block().instance().type().role(Role.SETPOINT).equals(Optional.of(to.variable()))
          && from.variable().kind() == Kind.OUTPUT
          && !Processes.isProcess(from.block().instance().type())) {
        feeding
            .computeIfAbsent(to.block().location(), slave -> new HashSet<>())
            .add(from.block().location());
      }
    }
    return feeding.entrySet().stream()
        .filter(entry -> entry.getValue().size() == 1)
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().iterator().next()));
  }

  /**
   * By each of the loops, the one among them that it is listed beneath. A ring is opened at its
   * first loop, so that every loop is listed once.
   */
  public static <T> Map<T, T> withoutRings(List<T> loops, Function<T, @Nullable T> master) {
    Set<T> present = new HashSet<>(loops);
    Map<T, T> above = new HashMap<>();
    for (int i = loops.size() - 1; i >= 0; i--) {
      T loop = loops.get(i);
      T wanted = master.apply(loop);
      T top = wanted;
      while (top != null && !top.equals(loop)) {
        top = above.get(top);
      }
      if (wanted != null && top == null && present.contains(wanted)) {
        above.put(loop, wanted);
      }
    }
    return above;
  }
}
