package loopdesk.app.plant;

import java.nio.file.Path;
import loopdesk.app.session.Connection;
import loopdesk.app.session.Document;
import loopdesk.core.plant.Plant;

/** What a line of the tree stands for. Equal rows are the same line. */
sealed interface Row {
  /** A loop or a page. {@code twin} numbers simulations of one title from 2, and is 1 otherwise. */
  record Open(Document document, int twin) implements Row {}

  record Simulation(Connection connection, int twin) implements Row {}

  /** {@code station} tells CPUs at one address apart; it is empty where none has named itself. */
  record Cpu(String address, String station) implements Row {}

  /** A project whose page is not open, or one of a project's programs. */
  record Origin(Plant.Source source) implements Row {}

  /** An archive that is not open. */
  record Stored(Path archive) implements Row {}
}
