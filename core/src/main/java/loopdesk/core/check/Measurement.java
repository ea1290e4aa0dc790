package loopdesk.core.check;

import java.util.Arrays;
import java.util.List;
import loopdesk.core.tuning.TunedBlock;
import loopdesk.core.tuning.signal.Columns;
import org.jspecify.annotations.Nullable;

/**
 * An episode as a response, and whether it is fit to be judged.
 *
 * @param flaw null if the step stands out from the noise, and began at rest
 * @param output at rest; NaN if it is not known
 * @param restSeen whether the loop was seen before the step for long enough to vouch for its rest
 */
record Measurement(
    SetpointResponse response, @Nullable Conclusion flaw, double output, boolean restSeen) {
  /** The noise that averaging aims at, and the most that may be left, as shares of the step. */
  private static final double QUIET = 0.007;

  private static final double LOUDEST = 0.0125;
  private static final double WIDEST_BAND = 0.2;

  static Measurement of(Episode episode, @Nullable TunedBlock block) {
    double[] share = episode.shares(episode.after());
    double noise =
        share.length < 8 ? 0 : Columns.noise(Arrays.copyOf(share, Math.min(share.length, 400)));
    int wanted = (int) Math.min(share.length, Math.ceil(Math.pow(noise / QUIET, 2)));
    SetpointResponse rough =
        new SetpointResponse(
            episode.from(),
            episode.size(),
            episode.times(episode.after()),
            share,
            Sample.column(episode.after(), Sample::output),
            SetpointResponse.band(block, episode.size()),
            wanted);
    // A wider average would flatten the response itself.
    int risen = rough.risen();
    int width = Math.max(1, Math.min(wanted, risen / 2)) | 1;
    double rise = rough.time()[risen];
    List<Sample> rest = episode.rest(rise);
    double unrest =
        Curves.largest(Curves.smooth(episode.shares(rest), width))
            - 2 * noise / Math.sqrt(Math.min(rest.size(), width / 2 + 1));
    boolean small = noise / Math.sqrt(width) > LOUDEST || rough.band() > WIDEST_BAND;
    // A loop that swings by itself looks noisy, and a larger step would be the wrong advice.
    Conclusion flaw =
        unrest > rough.band() + (small ? 3 * noise : 0)
            ? Conclusion.RESTLESS
            : small ? Conclusion.SMALL : null;
    return new Measurement(
        rough.withWidth(width),
        flaw,
        Arrays.stream(Sample.column(rest, Sample::output)).average().orElseThrow(),
        episode.start() - rest.get(0).time() >= rise / 2);
  }

  /** Without a model, only a long calm shows that no slow overshoot is still to come. */
  double provenAlone() {
    return response.provenAt(response.time()[Math.min(20, response.time().length - 1)], 3);
  }
}
