package loopdesk.core.write;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.block.Block;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Operation;
import loopdesk.core.db.Role;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.ControllerProfile;
import loopdesk.core.profile.Scales;

/**
 * What a write will do to a controller's output, by the block's own code on a copy of the instance,
 * with the process variable as it is now.
 *
 * @param now NaN for a block without an output
 * @param next after the next call, or for a motor valve where it will head; NaN if that cannot be
 *     told
 * @param jump the largest step that the write itself causes, as a share of the output's range
 */
@Internal
public record Forecast(double now, double next, double jump) {
  /** The share of the output's range from which a step counts as a jump. */
  static final double NOTICEABLE = 0.01;

  /** How far our code may stray from the CPU's output in one call, and still be believed. */
  private static final double FAITHFUL = 0.05;

  private static final Texts TEXT = Texts.of("write");

  /** For groups of values that are written one after the other. */
  public static Forecast of(Instance before, List<Map<Variable, Double>> groups) {
    Optional<ControllerProfile> known = ControllerProfile.find(before.type());
    double now =
        known
            .filter(ControllerProfile::isWholeLoop)
            .map(profile -> before.get(profile.output()))
            .orElse(Double.NaN);
    Forecast unknown = new Forecast(now, Double.NaN, 0);
    if (known.flatMap(ControllerProfile::aim).isEmpty()) {
      return unknown;
    }
    ToDoubleFunction<Instance> aim = known.get().aim().orElseThrow();
    Scales scales = known.get().scales(before);
    double range = scales.high() > scales.low() ? scales.high() - scales.low() : 100;
    Instance state = before;
    double next = aim.applyAsDouble(called(before, Map.of()));
    boolean faithful = Math.abs(next - aim.applyAsDouble(before)) <= FAITHFUL * range;
    double jump = 0;
    for (Map<Variable, Double> group : groups) {
      for (Stage stage : Stage.inSafeOrder(state, group)) {
        Instance after = called(state, stage.values());
        // In manual the output does not depend on the block's memory, and that is set afresh.
        if (!faithful && !after.isManual() && !stage.beforeManual()) {
          return unknown;
        }
        if (faithful || after.isManual()) {
          double output = aim.applyAsDouble(after);
          double step =
              faithful
                  ? Math.min(
                      Math.abs(output - aim.applyAsDouble(state)),
                      Math.abs(output - aim.applyAsDouble(called(state, Map.of()))))
                  : Math.abs(output - now);
          // The first call in automatic makes a step of the integral, as each one after it does.
          if (state.isManual() && !after.isManual()) {
            double usual = aim.applyAsDouble(called(after, Map.of())) - output;
            step =
                Math.max(
                    0, step - Math.max(0, usual * Math.signum(output - aim.applyAsDouble(state))));
          }
          next = jump <= NOTICEABLE || step / range > jump ? output : next;
          jump = Math.max(jump, step / range);
          faithful = true;
        }
        state = after;
      }
    }
    return faithful && Double.isFinite(next + jump) ? new Forecast(now, next, jump) : unknown;
  }

  /** The settings that the block will change itself, at its first call with new values. */
  static Set<Variable> setByBlock(Instance before, Instance after) {
    return ControllerProfile.find(before.type())
        .filter(profile -> profile.aim().isPresent())
        .map(profile -> profile.ownWrites().between(before, called(after, Map.of())))
        .orElse(Set.of());
  }

  /** The settings that the block changes itself when it goes from manual into automatic. */
  public static Set<Variable> setOnLeavingManual(Instance now) {
    if (ControllerProfile.find(now.type()).flatMap(ControllerProfile::aim).isEmpty()) {
      return Set.of();
    }
    Operation operation = now.type().operation();
    Instance manual = called(now, operation.switchTo(now, true));
    Instance automatic = manual.copy();
    operation.switchTo(manual, false).forEach(automatic::set);
    return setByBlock(manual, automatic);
  }

  /** A copy with these values, after the algorithm has run once. */
  private static Instance called(Instance state, Map<Variable, Double> values) {
    Instance copy = state.copy();
    values.forEach(copy::set);
    Block code = Catalog.of(copy.type()).bind(copy);
    code.detach();
    double calls =
        ControllerProfile.of(copy.type()).interval().applyAsDouble(copy)
            / copy.type().role(Role.CYCLE).map(copy::seconds).orElse(Double.NaN);
    for (long i = Math.max(1, Math.min(Short.MAX_VALUE, Math.round(calls))); i > 0; i--) {
      code.call();
    }
    return copy;
  }

  public boolean isKnown() {
    return !Double.isNaN(next);
  }

  public boolean jumps() {
    return jump > NOTICEABLE;
  }

  /** In the user's words; empty for a block without an output. */
  public String describe(BlockType type) {
    Optional<ControllerProfile> profile = ControllerProfile.find(type);
    if (profile.isEmpty()) {
      return "";
    }
    if (!profile.get().isWholeLoop()) {
      return TEXT.get("output.elsewhere");
    }
    String name = profile.get().output().shortName();
    if (!isKnown()) {
      return TEXT.get("output.unknown", name, Numbers.show(now));
    }
    return profile.get().actuator().motor().isPresent()
        ? TEXT.get(jumps() ? "valve.moves" : "valve.stays", Numbers.show(next - now, 3))
        : TEXT.get(
            jumps() ? "output.jumps" : "output.stays", name, Numbers.show(now), Numbers.show(next));
  }
}
