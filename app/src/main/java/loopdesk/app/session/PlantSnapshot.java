package loopdesk.app.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import loopdesk.core.loop.Inputs;
import loopdesk.core.plant.Plant;
import org.jspecify.annotations.Nullable;

/** What is open in a window, as a {@link Plant}. */
final class PlantSnapshot {
  private final List<LoopSession> loops;
  private final List<Connection> simulations;

  private PlantSnapshot(Workspace workspace) {
    loops = List.copyOf(workspace.loops());
    simulations =
        workspace.connections().stream().filter(each -> each.simulator().isPresent()).toList();
  }

  /** Its members are in the order of the workspace's loops. */
  static Plant of(Workspace workspace) {
    PlantSnapshot open = new PlantSnapshot(workspace);
    return new Plant(
        open.loops.stream().map(open::member).toList(),
        open.simulations.stream().map(Simulations::edited).toList(),
        workspace.documents().stream()
            .filter(Page.class::isInstance)
            .flatMap(page -> page.file().stream())
            .toList(),
        workspace.plant().archives());
  }

  private Plant.Member member(LoopSession loop) {
    Ties ties = loop.ties();
    Optional<Path> own = loop.file().filter(LoopStorage::isOurs);
    Plant.Source source = ties.source().get();
    return new Plant.Member(
        loop.withPendingEdits(),
        own.orElse(null),
        source,
        ties.station().get(),
        indexIn(simulations, loop.connection().get()),
        indexIn(loops, ties.master().get()),
        ties.surveyed().get(),
        ties.archives());
  }

  private static <T> @Nullable Integer indexIn(List<T> all, @Nullable T one) {
    return one == null || !all.contains(one) ? null : all.indexOf(one);
  }

  /**
   * Without what a loop's own state watches for changes, and without the pages, whose opening and
   * closing is not worth a question.
   */
  static Plant outline(Plant plant) {
    return new Plant(
        plant.members().stream()
            .map(
                member ->
                    member.withLoop(
                        member
                            .loop()
                            .withInputs(Inputs.NONE)
                            .withInstance(member.loop().type().create())))
            .toList(),
        plant.simulations(),
        List.of(),
        plant.archives());
  }
}
