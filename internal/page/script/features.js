// What only some programs need. Go puts true or false in place of each use, and leaves out what is then unreachable, if the
// use is a whole condition or the first in a row of &&. features.go says what each is for.

export const uses = {
  controls: true,
  notices: true,
  defaults: true,
  formControls: true,
  transitions: true,
  sections: true,
  modifiers: true,
  styles: true,
  copies: true,
  public: true,
  shadows: true,
  state: true,
  api: true,
};
