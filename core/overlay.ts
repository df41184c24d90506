/** `base` with the choices that `changes` makes. An undefined value is no choice. */
export function overlay<Settings extends object>(base: Settings, changes: Settings): Settings {
  const chosen = Object.entries(changes).filter(([, value]) => value !== undefined);
  return { ...base, ...Object.fromEntries(chosen) };
}
