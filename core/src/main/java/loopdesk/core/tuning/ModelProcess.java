package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import loopdesk.core.db.Instance;
import loopdesk.core.process.ProcC;
import loopdesk.core.process.ProcS;
import loopdesk.core.process.ProcessSetup;

/** Turns a fitted model into a process for the simulator. */
public final class ModelProcess {
  private ModelProcess() {}

  /**
   * A process that this block can drive, with the fit's dynamics, operating point and noise. Its
   * blocks have only lags, so it is the nearest plain model.
   */
  public static Instance of(Identification fit, TunedBlock block) {
    ProcessModel model = fit.model().plain();
    OperatingPoint point = fit.point();
    ProcessSetup process = new ProcessSetup(block.isStepController() ? ProcS.TYPE : ProcC.TYPE);
    return (model.integrating()
            ? process.integrating(model.gain(), point.input())
            : process.gain(model.gain()))
        .lags(model.lag1(), model.lag2(), 0)
        .deadTime(model.deadTime())
        .resting(point.input(), point.output())
        .noise(new BigDecimal(fit.noise()).round(new MathContext(2)).doubleValue())
        .travelTime(block.travelTime())
        .instance();
  }
}
