package qaprlt2.model;

/** One facility at one location, both counted from 0. */
public record Assignment(int facility, int location) {}
