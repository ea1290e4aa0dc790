package loopdesk.app.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Texts;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.plant.Plant;
import loopdesk.core.plant.PlantFile;
import loopdesk.core.plant.PlantPaths;

/** A plant file that has been read, on its way into a window. It connects to nothing. */
final class PlantOpening {
  private final Plant plant;
  private final Map<Path, Loop> ownFiles = new HashMap<>();
  private final List<Path> missing;
  private final List<String> problems = new ArrayList<>();

  /** Blocks. A loop whose own file cannot be read comes from the plant's copy of it. */
  PlantOpening(Path file) {
    plant = PlantFile.read(file);
    PlantPaths paths = new PlantPaths(file);
    missing = plant.files().stream().filter(each -> !paths.isAtHand(each)).toList();
    if (!missing.isEmpty()) {
      problems.add(
          Texts.of("plant")
              .get(
                  "missing",
                  missing.stream().limit(8).map(Path::toString).collect(Collectors.joining("\n"))
                      + (missing.size() > 8 ? "\n…" : "")));
    }
    for (Plant.Member member : plant.members()) {
      Path own = member.file();
      if (own != null && !missing.contains(own)) {
        try {
          ownFiles.put(own, LoopFile.read(own));
        } catch (InputException e) {
          problems.add(Texts.of("plant").get("fromCopy", String.valueOf(e.getMessage())));
        }
      }
    }
  }

  /** What could not be opened, in the user's words. */
  List<String> problems() {
    return problems;
  }

  /** Lists its loops, and gives them. */
  List<LoopSession> into(Workspace workspace) {
    List<LoopSession> before = new ArrayList<>(workspace.loops());
    List<Connection> simulations = plant.simulations().stream().map(workspace::simulate).toList();
    List<LoopSession> loops = new ArrayList<>();
    for (Plant.Member member : plant.members()) {
      Integer simulation = member.simulation();
      Optional<LoopSession> running =
          simulation == null
              ? Optional.empty()
              : simulations.get(simulation).loopAt(member.loop().location());
      running.ifPresent(loop -> name(loop, member.loop()));
      loops.add(running.orElseGet(() -> list(workspace, member, before)));
    }
    for (int i = 0; i < loops.size(); i++) {
      Plant.Member member = plant.members().get(i);
      Ties ties = loops.get(i).ties();
      ties.source().set(member.source());
      ties.master().set(Optional.ofNullable(member.master()).map(loops::get).orElse(null));
      ties.surveyed().set(member.surveyed());
      ties.archives().removeAll(member.archives());
      ties.archives().addAll(member.archives());
      if (!loops.get(i).isOnline()) {
        ties.station().set(member.station());
      }
    }
    workspace.plant().archives().removeAll(plant.archives());
    workspace.plant().archives().addAll(plant.archives());

    return loops;
  }

  /** Opens its pages, and lets the features take up the rest. */
  void finish(Workspace workspace) {
    plant.pages().stream()
        .filter(page -> !missing.contains(page) && !PlantStorage.isOne(page))
        .forEach(workspace::open);

    workspace
        .jobs()
        .whenIdle(() -> workspace.features().forEach(feature -> feature.plantOpened(missing)));
  }

  private static void name(LoopSession running, Loop kept) {
    running.update(
        loop ->
            loop.withName(kept.name())
                .withUnit(kept.unit())
                .withDetails(kept.details())
                .withProcess(kept.process()));
    if (running.type().equals(kept.type())) {
      running.update(loop -> loop.withInputs(loop.inputs().withBindings(kept.inputs().bindings())));
    }
  }

  /** One that is open already stands for its member, unless it fits another member as well. */
  private LoopSession list(Workspace workspace, Plant.Member member, List<LoopSession> before) {
    Path own = member.file();
    Loop kept = loopOf(member);
    Optional<LoopSession> twin =
        before.stream()
            .filter(open -> isTwin(open, member))
            .filter(
                open ->
                    open.file().isPresent()
                        || plant.members().stream().filter(each -> isTwin(open, each)).count() == 1)
            .findFirst();
    twin.ifPresent(before::remove);
    if (twin.isPresent() && twin.get().file().isPresent()) {
      return twin.get();
    }
    twin.filter(open -> !open.dirty().getValue()).ifPresent(open -> open.update(old -> kept));
    LoopSession loop = twin.orElseGet(() -> workspace.unlisted(kept));
    if (twin.isEmpty()) {
      workspace.list(loop);
    }
    if (own != null && ownFiles.containsKey(own)) {
      loop.setSaved(kept, own);
    } else {
      loop.markKept(kept);
    }
    return loop;
  }

  private Loop loopOf(Plant.Member member) {
    Path own = member.file();
    return own == null ? member.loop() : ownFiles.getOrDefault(own, member.loop());
  }

  /** One with changes of its own would hide what the plant knows, unless it came from there. */
  private boolean isTwin(LoopSession open, Plant.Member member) {
    Loop kept = loopOf(member);
    Plant.Source source = open.ties().source().get();
    Loop now = open.loop().get();
    if (open.file().isPresent()) {
      return open.file().get().equals(member.file());
    }
    return open.simulator().isEmpty()
        && (!open.dirty().getValue() || LoopStorage.isRecovered(open))
        && now.type().equals(kept.type())
        && now.place().equals(kept.place())
        && !open.ties().isOfAnotherStation(member.station())
        && (now.endpoint() == null
            ? ((source == null || member.source() == null)
                ? now.name().equals(kept.name())
                : source.equals(member.source()))
            : String.valueOf(now.endpoint()).equals(String.valueOf(kept.endpoint())));
  }
}
