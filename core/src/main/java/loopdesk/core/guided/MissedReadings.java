package loopdesk.core.guided;

import loopdesk.core.base.Numbers;
import loopdesk.core.tuning.Identification;
import loopdesk.core.tuning.ProcessModel;
import loopdesk.core.tuning.Recording;
import loopdesk.core.tuning.signal.Columns;
import loopdesk.core.tuning.signal.Remark;

/**
 * Doubts a test's model if readings were missed at a time that matters. A fit holds the output from
 * one sample to the next, which is right for a historian's record. In a test every reading was due,
 * so what the output did in between is unknown, and the fit would blame the process for it.
 */
final class MissedReadings {
  /** The shares of the process's small times, and of all its times, that may go unseen. */
  private static final double OF_SMALL_TIMES = 0.2;

  private static final double OF_ALL_TIMES = 0.02;

  private MissedReadings() {}

  static Identification doubt(Identification fit, Recording recording) {
    double[] time = recording.time();
    double[] output = recording.input();
    double usual = recording.step();
    double range = Columns.range(output);
    double worst = 0;
    double length = 0;
    for (int i = 1; i < time.length; i++) {
      // As the time by which a move over the whole range would have to be misplaced.
      double unseen =
          (time[i] - time[i - 1] - 1.5 * usual) * Math.abs(output[i] - output[i - 1]) / range;
      if (unseen > worst) {
        worst = unseen;
        length = time[i] - time[i - 1];
      }
    }
    ProcessModel model = fit.model();
    double small = model.deadTime() + (model.integrating() ? model.lag1() : model.lag2());
    return worst > Math.max(OF_SMALL_TIMES * small, OF_ALL_TIMES * RunningFit.delay(model))
        ? fit.doubting(Remark.of(Remark.Topic.MISSED_READINGS, Numbers.showSeconds(length)))
        : fit;
  }
}
