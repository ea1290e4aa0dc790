package loopdesk.core.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.JobException;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Change;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Addresses;
import loopdesk.core.plc.LoopPort;
import loopdesk.core.plc.Placement;
import loopdesk.core.plc.PlcException;

/** What a plan has to check, and to say, where it writes through bindings. */
@Internal
public final class SourceChecks {
  private static final Texts TEXT = Texts.of("binding");

  private SourceChecks() {}

  /**
   * Refuses values that the sources must not take, or cannot hold as they are. Blocks.
   *
   * @throws InputException for such a value
   * @throws JobException if a source does not hold what its input does
   */
  static void require(LoopPort port, Placement.Sight seen, Map<Variable, Double> values) {
    Placement placement = port.placement();
    for (Change change : Change.to(seen.atSource(), values)) {
      Variable variable = change.variable();
      placement
          .obstacle(change)
          .ifPresent(
              reason -> {
                throw new InputException(reason);
              });
      double held = placement.stored(variable, change.to());
      if (!placement.agree(variable, held, change.to())) {
        throw new InputException(
            TEXT.get(
                "inexact",
                variable,
                Literals.show(variable.type(), change.to()),
                Addresses.format(port.place(variable)),
                Literals.show(variable.type(), held)));
      }
    }
    if (doubt(placement, seen, values).isPresent()) {
      // A source that has only just changed is copied at the next call.
      port.plc().await(Sequence.callOf(seen.inBlock()));
      doubt(placement, port.look(), values)
          .ifPresent(
              reason -> {
                throw new JobException(reason);
              });
    }
  }

  /**
   * Refuses a test whose steps the sources must not take, or are too coarse for. Blocks.
   *
   * @throws InputException or {@link JobException} with the reason
   */
  public static void requireSteps(LoopPort port, Map<Variable, Double> farthest) {
    if (port.placement().bindings().isEmpty()) {
      return;
    }
    Placement.Sight seen = port.look();
    Map<Variable, Double> held = port.placement().rounded(farthest);
    require(port, seen, held);
    held.forEach(
        (variable, value) -> {
          if (Change.same(seen.atSource().get(variable), value)
              && !Echo.isIdle(variable, seen.inBlock())) {
            throw new InputException(
                TEXT.get("tooFine", variable, Addresses.format(port.place(variable))));
          }
        });
  }

  private static Optional<String> doubt(
      Placement placement, Placement.Sight now, Map<Variable, Double> values) {
    return values.keySet().stream()
        .filter(variable -> !Echo.isIdle(variable, now.inBlock()))
        .flatMap(variable -> Echo.doubt(placement, now, variable).stream())
        .findFirst();
  }

  /** The bindings that do not hold, or cannot be read. It only reads. Blocks. */
  public static List<Finding> findings(LoopPort port) {
    List<Finding> findings = new ArrayList<>();
    Placement all = port.placement();
    all.bindings()
        .forEach(
            (variable, binding) -> {
              LoopPort one = new LoopPort(port.plc(), all.only(variable));
              try {
                doubt(all, one.look(), Map.of(variable, 0.0))
                    .ifPresent(text -> findings.add(Finding.warning(variable, text)));
              } catch (PlcException e) {
                findings.add(Finding.error(variable, variable + ": " + e.getMessage()));
              }
            });
    return findings;
  }

  /** Both places of each bound change, with the values as the source holds them. */
  static List<String> places(Placement placement, List<Change> changes) {
    return changes.stream()
        .flatMap(
            change ->
                placement.binding(change.variable()).stream()
                    .map(
                        binding ->
                            TEXT.get(
                                placement.piece(change.variable()).isPresent() ? "places" : "place",
                                change.variable(),
                                Addresses.format(binding.address()),
                                binding.showSource(change.from()),
                                binding.showSource(change.to()),
                                placement.home(change.variable()).orElseThrow())))
        .toList();
  }
}
