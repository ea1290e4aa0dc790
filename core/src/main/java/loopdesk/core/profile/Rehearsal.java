package loopdesk.core.profile;

import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import loopdesk.core.base.Internal;
import loopdesk.core.db.Instance;

/** The block that previews a controller's parameters on a model. */
@Internal
public interface Rehearsal {
  /** False where another block stands in. */
  boolean isOwnCode();

  /**
   * Starts a copy at rest, in automatic. Each evaluation is then one call, from setpoint and
   * process variable to the actuator's position.
   */
  DoubleBinaryOperator start(Instance db, Rest rest);

  /** One call of a block. */
  interface Call {
    void with(double setpoint, double processValue);
  }

  /** The output and the process variable at rest, and the time between the calls to come. */
  record Rest(double output, double processValue, int cycleMillis) {
    /** Goes from manual to automatic, as an operator would. */
    public DoubleBinaryOperator fromManual(DoubleBinaryOperator call, Consumer<Boolean> setManual) {
      for (boolean manual : new boolean[] {true, false}) {
        setManual.accept(manual);
        double unused = call.applyAsDouble(processValue, processValue);
      }
      return call;
    }
  }

  static Rehearsal ownCode(BiFunction<Instance, Rest, DoubleBinaryOperator> start) {
    return new Rehearsal() {
      @Override
      public boolean isOwnCode() {
        return true;
      }

      @Override
      public DoubleBinaryOperator start(Instance db, Rest rest) {
        return start.apply(db.copy(), rest);
      }
    };
  }
}
