% A worker for one routine of Octave's control package: octave-cli octave_subjects.m ROUTINE
pkg load control
addpath(fullfile(fileparts(mfilename('fullpathext')), '..', '..', 'packages', 'octave'));
sys = @(p) ss(p.A, p.B, p.C, p.D, p.dt);
reducer = @(routine, varargin) @(p) routine(sys(p), p.order, varargin{:});
subjects = {
  'btamodred sr',            reducer(@btamodred, 'method', 'sr')
  'btamodred bfsr',          reducer(@btamodred, 'method', 'bfsr')
  'btamodred bfsr, equil',   reducer(@btamodred, 'method', 'bfsr', 'equil', true)
  'spamodred sr',            reducer(@spamodred, 'method', 'sr')
  'spamodred bfsr',          reducer(@spamodred, 'method', 'bfsr')
  'spamodred bfsr, equil',   reducer(@spamodred, 'method', 'bfsr', 'equil', true)
  'hnamodred auto',          reducer(@hnamodred, 'method', 'auto')
  'hnamodred standard',      reducer(@hnamodred, 'method', 'standard')
  'hnamodred descriptor',    reducer(@hnamodred, 'method', 'descriptor')
  'minreal',                 @(p) minreal(sys(p))
  'hsvd',                    @(p) hsvd(sys(p))
  'norm 2',                  @(p) norm(sys(p), 2)
  'norm inf',                @(p) norm(sys(p), inf)
  'norm inf, tol 1e-14',     @(p) norm(sys(p), inf, 1e-14)
  'pole',                    @(p) pole(sys(p))
  'gram',                    @(p) {gram(sys(p), 'c'), gram(sys(p), 'o')}
};
morcheck_worker(subjects{strcmp(subjects(:, 1), argv(){end}), 2});
