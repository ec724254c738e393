package dev.tern.internal.url;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;

/** A list that its holder may change. It copies the shared one only when that first happens. */
public final class LazyCopy extends AbstractList<String> implements RandomAccess {
  private List<String> elements;
  private boolean copied;

  public LazyCopy(List<String> shared) {
    elements = shared;
  }

  private List<String> own() {
    if (!copied) {
      elements = new ArrayList<>(elements);
      copied = true;
    }
    return elements;
  }

  @Override
  public String get(int index) {
    return elements.get(index);
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public String set(int index, String element) {
    return own().set(index, element);
  }

  @Override
  public void add(int index, String element) {
    own().add(index, element);
  }

  @Override
  public String remove(int index) {
    return own().remove(index);
  }
}
