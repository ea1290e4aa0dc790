package loopdesk.core.profile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/**
 * The bits that make a block do something once, and the parameters that wait for one.
 *
 * @param loading empty where new parameters are in force at the next call
 */
@Internal
public record Commands(
    List<Command> all, Optional<Loading> loading, Delivery delivery, Optional<OwnTuner> tuner) {

  /** For a block that takes values as they are written. */
  public Commands(List<Command> all, Optional<Loading> loading) {
    this(all, loading, (now, values) -> values, Optional.empty());
  }

  public Commands deliveredBy(Delivery rules) {
    return new Commands(all, loading, rules, tuner);
  }

  /** With a tuner that some of these commands operate. */
  public Commands withTuner(OwnTuner own) {
    return new Commands(all, loading, delivery, Optional.of(own));
  }

  /** How wanted values get into a running block. */
  public interface Delivery {
    /**
     * What to write for them.
     *
     * @throws InputException if they must not be written now
     */
    Map<Variable, Double> of(Instance now, Map<Variable, Double> values);

    /**
     * What changes that were sent amount to, so that undoing them brings back what was in force.
     */
    default List<Change> effects(Instance before, List<Change> sent) {
      return sent;
    }

    /** The variables whose values must be known from the CPU before these are written. */
    default List<Variable> reliesOn(Set<Variable> written) {
      return List.of();
    }

    /** Why nothing at all may be written to the block, if that is so. */
    default Optional<String> refusal() {
      return Optional.empty();
    }

    /** What the user should know about writing these. */
    default Optional<String> remark(Set<Variable> written) {
      return Optional.empty();
    }

    /** The commands that act on their rising edge, and that their sender has to clear. */
    default Set<Variable> edges() {
      return Set.of();
    }
  }

  public static final Commands NONE = new Commands(List.of(), Optional.empty());

  /**
   * One such bit.
   *
   * @param obstacle why the block would not carry it out now, in the user's words
   * @param done whether its effect can be seen
   */
  public record Command(
      Variable bit, Function<Instance, Optional<String>> obstacle, Predicate<Instance> done) {
    /** One that the block carries out at once, and clears. */
    public static Command cleared(Variable bit) {
      return new Command(bit, any -> Optional.empty(), now -> !now.bool(bit));
    }

    /** One that stays set until its time has come, and is then seen to be {@code running}. */
    public static Command request(Variable bit, Predicate<Instance> running) {
      return new Command(bit, any -> Optional.empty(), now -> now.bool(bit) || running.test(now));
    }

    public Command onlyIf(Predicate<Instance> possible, Supplier<String> otherwise) {
      return new Command(
          bit, now -> possible.test(now) ? Optional.empty() : Optional.of(otherwise.get()), done);
    }

    public Command withEffect(Predicate<Instance> effect) {
      return new Command(bit, obstacle, done.and(effect));
    }
  }

  /**
   * Parameters that only a command puts in force.
   *
   * @param active what the command sets from them
   */
  public record Loading(
      Set<Variable> staged, Set<Variable> active, Variable command, Predicate<Instance> inForce) {}

  public Optional<Command> of(Variable bit) {
    return all.stream().filter(command -> command.bit.equals(bit)).findFirst();
  }

  /** The command that puts a new value of this variable in force, if it needs one. */
  public Optional<Variable> loader(Variable variable) {
    return loading.filter(each -> each.staged.contains(variable)).map(Loading::command);
  }
}
