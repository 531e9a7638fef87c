package mrci.input;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mrci.choice.Menu;
import org.jspecify.annotations.Nullable;

/**
 * Where each distinct choice first appears. Locations share all their text but the row's number.
 */
final class Origins extends AbstractList<Reading.Origin> {
  private record Frame(String before, String after, int option) {
    // Written out, since the generated methods take long to link at start-up.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Frame that
          && option == that.option
          && before.equals(that.before)
          && after.equals(that.after);
    }

    @Override
    public int hashCode() {
      return Objects.hash(before, after, option);
    }
  }

  private record Place(Menu menu, Frame frame, long row, String subject) {}

  private final List<Place> places = new ArrayList<>();
  private final Map<Frame, Frame> frames = new HashMap<>();

  void add(Menu menu, int option, String location, long row, String subject) {
    String number = ", row " + row;
    int at = location.indexOf(number);
    Frame frame =
        at < 0
            ? new Frame(location, "", option)
            : new Frame(
                location.substring(0, at), location.substring(at + number.length()), option);
    places.add(
        new Place(menu, frames.computeIfAbsent(frame, same -> same), at < 0 ? -1 : row, subject));
  }

  @Override
  public Reading.Origin get(int index) {
    Place place = places.get(index);
    return new Reading.Origin(
        place.menu(),
        place.frame().option(),
        place.frame().before()
            + (place.row() < 0 ? "" : ", row " + place.row())
            + place.frame().after(),
        place.subject());
  }

  @Override
  public int size() {
    return places.size();
  }
}
