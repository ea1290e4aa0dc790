package loopdesk.core.tuning;

import java.util.List;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.tuning.signal.Remark;

/** A reason to doubt a fit, in the user's words and with what to do about it. */
public record FitWarning(Cause cause, String message) {
  private static final Texts TEXT = Texts.of("tuning");

  /** The kinds of doubt. */
  public enum Cause {
    /**
     * The record does not show in which direction the process responds. No controller is designed.
     */
    NO_RESPONSE,
    POOR_FIT,
    NON_LINEAR,
    TOO_SHORT,
    /** The samples are too far apart, in time or in value, to show the lag. */
    COARSE,
    UNCERTAIN,
    /** Values were missing, and were left out. */
    GAP,
    /** Wild values were left out. */
    SPIKES,
    /** The fit allowed for something, such as a disturbance, that gives no cause for doubt. */
    @Internal
    ALLOWED_FOR;

    @Internal
    public Verdict verdict() {
      return switch (this) {
        case NO_RESPONSE -> Verdict.REFUSED;
        case POOR_FIT, NON_LINEAR, TOO_SHORT, COARSE, UNCERTAIN -> Verdict.DOUBTFUL;
        case GAP, SPIKES, ALLOWED_FOR -> Verdict.GOOD;
      };
    }
  }

  static FitWarning of(Remark remark) {
    Cause cause = cause(remark.topic());
    String what = TEXT.get("warning." + remark.topic(), remark.figures().toArray());
    return new FitWarning(
        cause, cause.verdict() == Verdict.GOOD ? what : what + " " + next(remark));
  }

  /** The one thing to do next, by the first of these remarks that gives cause for doubt. */
  static String advice(List<Remark> remarks) {
    return remarks.stream()
        .filter(remark -> cause(remark.topic()).verdict() != Verdict.GOOD)
        .findFirst()
        .map(FitWarning::next)
        .orElse(TEXT.get("next.good"));
  }

  private static String next(Remark remark) {
    return TEXT.get("next." + remark.topic(), remark.figures().toArray());
  }

  private static Cause cause(Remark.Topic topic) {
    return switch (topic) {
      case START_UNKNOWN, NO_RESPONSE, AGAINST_CONTROLLER, MAYBE_AUTOMATIC, SIGN_UNKNOWN ->
          Cause.NO_RESPONSE;
      case BACKLASH, NON_LINEAR, STRETCHES_DISAGREE -> Cause.NON_LINEAR;
      case POOR_FIT, LOAD_IN_ONE_STEP -> Cause.POOR_FIT;
      case TOO_SHORT, MAY_LEVEL_OFF -> Cause.TOO_SHORT;
      case MISSED_READINGS, COMPRESSED, FEW_LEVELS, TOO_FAST, SLOW_SAMPLES, RAMPED_INPUT ->
          Cause.COARSE;
      case SLOW_MOTOR, HIDDEN_SETPOINT, CLIPPED, UNCERTAIN -> Cause.UNCERTAIN;
      case STRETCHES, GAP, MISSING, FROZEN -> Cause.GAP;
      case SPIKES -> Cause.SPIKES;
      case DISTURBED, LOAD_STEP, SINE, FROM_ZERO -> Cause.ALLOWED_FOR;
    };
  }
}
