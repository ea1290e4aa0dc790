package loopdesk.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import loopdesk.core.db.Instance;
import loopdesk.core.process.ProcC;
import loopdesk.core.process.ProcS;

/** Turns a fitted model into a process for the simulator. */
public final class ModelProcess {
  private static final double INTEGRATION_SECONDS = 100;

  private ModelProcess() {}

  /** A process that this block can drive, with the fit's dynamics, operating point and noise. */
  public static Instance of(Identification fit, TunedBlock block) {
    ProcessModel model = fit.model();
    OperatingPoint point = fit.point();
    Instance process = (block.isStepController() ? ProcS.TYPE : ProcC.TYPE).create();
    process.set("GAIN", model.integrating() ? model.gain() * INTEGRATION_SECONDS : model.gain());
    setSeconds(process, "TM_INT", model.integrating() ? INTEGRATION_SECONDS : 0);
    setSeconds(process, "TM_LAG1", model.lag1());
    setSeconds(process, "TM_LAG2", model.lag2());
    setSeconds(process, "TM_LAG3", 0);
    setSeconds(process, "DEAD_TM", model.deadTime());
    process.set("DISV", model.integrating() ? -point.input() : 0);
    process.set(
        "DISV_OUT", point.output() - (model.integrating() ? 0 : model.gain() * point.input()));
    process.set("NOISE", new BigDecimal(fit.noise()).round(new MathContext(2)).doubleValue());
    if (block.isStepController()) {
      setSeconds(process, "MTR_TM", Math.max(1, block.value("MTR_TM", 0)) / 1000);
    }
    return process;
  }

  private static void setSeconds(Instance process, String name, double seconds) {
    process.set(
        name,
        Math.min(
            Math.rint(seconds * 1000),
            Math.min(Integer.MAX_VALUE, process.type().variable(name).max())));
  }
}
