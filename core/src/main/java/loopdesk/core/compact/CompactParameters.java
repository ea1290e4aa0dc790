package loopdesk.core.compact;

import static loopdesk.core.compact.Compact.CALL_INTERVAL;
import static loopdesk.core.compact.Compact.CYCLE;
import static loopdesk.core.compact.Compact.D_WEIGHTING;
import static loopdesk.core.compact.Compact.ERROR;
import static loopdesk.core.compact.Compact.ERROR_ACK;
import static loopdesk.core.compact.Compact.ERROR_BITS;
import static loopdesk.core.compact.Compact.GAIN;
import static loopdesk.core.compact.Compact.INTEGRAL_SUM;
import static loopdesk.core.compact.Compact.LOAD_BACK_UP;
import static loopdesk.core.compact.Compact.MANUAL_ENABLE;
import static loopdesk.core.compact.Compact.MODE;
import static loopdesk.core.compact.Compact.MODE_ACTIVATE;
import static loopdesk.core.compact.Compact.OUTPUT_LOWER_LIMIT;
import static loopdesk.core.compact.Compact.OUTPUT_SELECT;
import static loopdesk.core.compact.Compact.OUTPUT_UPPER_LIMIT;
import static loopdesk.core.compact.Compact.P_WEIGHTING;
import static loopdesk.core.compact.Compact.RESET;
import static loopdesk.core.compact.Compact.STATE;
import static loopdesk.core.compact.Compact.TD;
import static loopdesk.core.compact.Compact.TD_FILT_RATIO;
import static loopdesk.core.compact.Compact.TI;
import static loopdesk.core.compact.Compact.TYPE;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Commands;

/** PID_Compact's two parameter sets, and the rules for changing anything while it runs. */
final class CompactParameters implements Commands.Delivery {
  private static final Texts TEXT = Texts.of("findings");
  private static final String IN_FORCE = "Retain.CtrlParams.";
  private static final String BACK_UP = "CtrlParamsBackUp.";

  /** From each member of the set in force to its copy. */
  static Map<Variable, Variable> copies(BlockType type) {
    Map<Variable, Variable> copies = new LinkedHashMap<>();
    type.variables().stream()
        .filter(variable -> variable.name().startsWith(IN_FORCE))
        .forEach(variable -> copies.put(variable, type.variable(BACK_UP + variable.shortName())));
    return copies;
  }

  static void load(Instance db) {
    copies(db.type()).forEach((own, copy) -> db.set(own, db.get(copy)));
    db.setBool(LOAD_BACK_UP, false);
  }

  static void save(Instance db) {
    copies(db.type()).forEach((own, copy) -> db.set(copy, db.get(own)));
  }

  private static boolean isLoaded(Instance now) {
    return copies(now.type()).entrySet().stream()
        .allMatch(pair -> Change.same(now.get(pair.getKey()), now.get(pair.getValue())));
  }

  static Commands commands(BlockType type) {
    Commands.Command activate =
        new Commands.Command(
            MODE_ACTIVATE,
            now ->
                Stream.of(MODE_ACTIVATE, RESET, MANUAL_ENABLE)
                    .filter(now::bool)
                    .findFirst()
                    .map(bit -> TEXT.get("compact.noEdge", bit)),
            now -> now.integer(STATE) == now.integer(MODE) || Codes.isTuning(now.integer(STATE)));
    return new Commands(
            List.of(
                activate,
                new Commands.Command(
                    ERROR_ACK,
                    any -> Optional.empty(),
                    now -> now.get(ERROR_BITS) == 0 || now.bool(ERROR)),
                Commands.Command.cleared(LOAD_BACK_UP).withEffect(CompactParameters::isLoaded)),
            Optional.of(
                new Commands.Loading(
                    Set.copyOf(copies(type).values()),
                    Set.copyOf(copies(type).keySet()),
                    LOAD_BACK_UP,
                    CompactParameters::isLoaded)))
        .deliveredBy(new CompactParameters());
  }

  /** A running block takes its parameters only as a whole set, through the backup. */
  @Override
  public Map<Variable, Double> of(Instance now, Map<Variable, Double> values) {
    // A State of 0 may only mean that a mirror does not show it.
    boolean inactive =
        now.integer(STATE) == Codes.INACTIVE
            && (now.bool(RESET) || now.integer(MODE) == Codes.INACTIVE);
    Map<Variable, Variable> copies = copies(now.type());
    Map<Variable, Double> sent = new LinkedHashMap<>(values);
    List<Variable> changed = Change.to(now, values).stream().map(Change::variable).toList();
    for (Variable variable : changed) {
      if ((variable.equals(GAIN) || variable.equals(copies.get(GAIN)))
          && values.getOrDefault(variable, 0.0) < 0) {
        throw new InputException(TEXT.get("compact.negativeGain"));
      }
      boolean limit = variable.equals(OUTPUT_UPPER_LIMIT) || variable.equals(OUTPUT_LOWER_LIMIT);
      boolean fixed =
          (variable.name().startsWith("Config.") && !variable.equals(OUTPUT_SELECT))
              || variable.equals(CALL_INTERVAL)
              || variable.equals(INTEGRAL_SUM);
      if (fixed && !inactive && !(limit && now.integer(STATE) == Codes.MANUAL)) {
        throw new InputException(
            TEXT.get(limit ? "compact.notInAutomatic" : "compact.onlyInactive", variable));
      }
    }
    if (!inactive && changed.stream().anyMatch(copies::containsKey)) {
      sent.keySet().removeAll(copies.keySet());
      copies.forEach((own, copy) -> sent.put(copy, values.getOrDefault(own, now.get(own))));
      sent.put(LOAD_BACK_UP, 1.0);
    }
    return sent;
  }

  @Override
  public Set<Variable> edges() {
    return Set.of(MODE_ACTIVATE, ERROR_ACK);
  }

  @Override
  public Optional<String> remark(Set<Variable> written) {
    return Optional.of(TEXT.get("compact.keepInProject"))
        .filter(any -> written.contains(LOAD_BACK_UP) || written.contains(GAIN));
  }

  @Override
  public List<Change> effects(Instance before, List<Change> sent) {
    Instance after = before.copy();
    sent.forEach(change -> after.set(change.variable(), change.to()));
    if (!after.bool(LOAD_BACK_UP)) {
      return sent;
    }
    load(after);
    Map<Variable, Variable> copies = copies(before.type());
    return Stream.concat(
            sent.stream()
                .filter(
                    change ->
                        !copies.containsValue(change.variable())
                            && !change.variable().equals(LOAD_BACK_UP)),
            Change.between(before, after, copies::containsKey).stream())
        .toList();
  }

  /**
   * Any write depends on the mode. A load copies the whole set, so a mirror has to hold every
   * member that version 2 has.
   */
  @Override
  public List<Variable> reliesOn(Set<Variable> written) {
    Map<Variable, Variable> copies = copies(TYPE);
    Stream<Variable> set =
        !written.contains(LOAD_BACK_UP) && Collections.disjoint(written, copies.values())
            ? Stream.empty()
            : Stream.of(GAIN, TI, TD, TD_FILT_RATIO, P_WEIGHTING, D_WEIGHTING, CYCLE)
                .flatMap(own -> Stream.of(own, Objects.requireNonNull(copies.get(own))));
    return written.isEmpty() ? List.of() : Stream.concat(set, Stream.of(STATE, MODE)).toList();
  }
}
