package loopdesk.core.process;

import java.util.stream.IntStream;
import loopdesk.core.base.Internal;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Instance;
import loopdesk.core.db.Variable;

/** Sets up an instance of a process with one input, for those who need not know its variables. */
@Internal
public final class ProcessSetup {
  private static final double INTEGRATION_SECONDS = 100;

  private final Instance process;

  public ProcessSetup(BlockType type) {
    process = type.create();
  }

  /** The output that says that a motor valve is fully open, or else fully closed. */
  public static Variable stop(boolean open) {
    return ProcS.TYPE.variable(open ? "QLMNR_HS" : "QLMNR_LS");
  }

  public ProcessSetup gain(double gain) {
    process.set("GAIN", gain);
    return this;
  }

  /**
   * Makes it a level that moves by {@code rate} a second for each unit of input off its balance.
   */
  public ProcessSetup integrating(double rate, double balance) {
    process.set("DISV", -balance);
    return gain(rate * INTEGRATION_SECONDS).time("TM_INT", INTEGRATION_SECONDS);
  }

  /** In seconds, from the first lag on. Those that are not given stay. */
  public ProcessSetup lags(double... seconds) {
    IntStream.range(0, seconds.length).forEach(i -> time("TM_LAG" + (i + 1), seconds[i]));
    return this;
  }

  public ProcessSetup deadTime(double seconds) {
    return time("DEAD_TM", seconds);
  }

  /** Ignored by a process without a motor. */
  public ProcessSetup travelTime(double seconds) {
    return process.type().equals(ProcS.TYPE) ? time("MTR_TM", Math.max(0.001, seconds)) : this;
  }

  public ProcessSetup noise(double deviation) {
    process.set("NOISE", deviation);
    return this;
  }

  /** Shifts it to rest at this output under this input. Call it once the gain is set. */
  public ProcessSetup resting(double input, double output) {
    process.set("DISV_OUT", output - (process.get("TM_INT") > 0 ? 0 : process.get("GAIN") * input));
    return this;
  }

  public Instance instance() {
    return process;
  }

  private ProcessSetup time(String name, double seconds) {
    Variable variable = process.type().variable(name);
    process.set(
        variable, Math.min(Math.rint(seconds * 1000), Math.min(Integer.MAX_VALUE, variable.max())));
    return this;
  }
}
