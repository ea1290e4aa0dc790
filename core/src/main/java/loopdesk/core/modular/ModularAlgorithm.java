package loopdesk.core.modular;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;
import loopdesk.core.profile.Actions;
import loopdesk.core.profile.Algorithm;
import loopdesk.core.profile.IdealAlgorithm;
import loopdesk.core.tuning.fit.Term;

/** MODULAR_PID's parameters as actions, for the block alone or as a part of its loop. */
final class ModularAlgorithm implements Algorithm {
  private final Algorithm ideal;
  private final Variable derivativeOn;
  private final String caveat;

  /**
   * @param member how the instance at hand names the block's variables
   * @param errorFactor what the program multiplies the error by
   */
  ModularAlgorithm(
      UnaryOperator<Variable> member, ToDoubleFunction<Instance> errorFactor, String caveat) {
    ideal =
        IdealAlgorithm.of(
                Stream.of(
                        ModularPid.GAIN,
                        ModularPid.TI,
                        ModularPid.TD,
                        ModularPid.TM_LAG,
                        ModularPid.P_SEL,
                        ModularPid.I_SEL,
                        ModularPid.D_SEL)
                    .map(member)
                    .toArray(Variable[]::new))
            .normalisedBy(errorFactor);
    derivativeOn = member.apply(ModularPid.D_SEL);
    this.caveat = caveat;
  }

  @Override
  public Map<Term, Variable> terms() {
    return ideal.terms();
  }

  @Override
  public OptionalDouble fixedFilter(Instance now) {
    return OptionalDouble.empty();
  }

  /** The block raises TI and TM_LAG to half a cycle, and TD to a whole one. */
  @Override
  public Actions read(Instance now, double cycle) {
    Actions set = ideal.read(now, cycle);
    return now.bool(derivativeOn)
        ? new Actions(
            set.gain(),
            set.ti(),
            Math.max(cycle, set.td()),
            Math.max(cycle / 2, set.lag()),
            set.proportional())
        : set;
  }

  @Override
  public Map<Variable, Double> write(Instance now, Actions actions, double cycle) {
    return ideal.write(now, actions, cycle);
  }

  @Override
  public Optional<String> caveat() {
    return Optional.of(Texts.of("findings").get(caveat));
  }
}
