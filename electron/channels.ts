export const channels = {
  call: 'desk:call',
  progress: 'desk:progress',
  cancel: 'desk:cancel',
  pickFiles: 'files:pick',
  takePath: 'files:take-path',
  takeBytes: 'files:take-bytes',
  pickTarget: 'files:pick-target',
} as const;
