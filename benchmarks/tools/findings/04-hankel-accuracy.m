% Title: Octave's hnamodred loses digits when the dropped value is tiny
% Kind: loss of accuracy
% Audits: hnamodred
% Why: The Hankel norm of the error should equal the first dropped Hankel singular value. Where that is
% ten decades below the largest, all three variants exceed it by a third or more. Against the system's own gain the
% excess is small, so it matters only to those who reduce that finely.
pkg load control
p = jsondecode(fileread('tool-case-4.json'));
sys = ss(p.A, p.B, p.C, p.D);
printf('dropped value %.3g, error %.3g\n', hsvd(sys)(p.order + 1), hsvd(sys - hnamodred(sys, p.order))(1));
