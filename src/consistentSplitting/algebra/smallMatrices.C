// SPDX-License-Identifier: GPL-3.0-or-later

#include "smallMatrices.H"
#include <Eigen/Eigenvalues>

namespace Foam
{
namespace ielm
{

namespace
{

Eigen::MatrixXd toEigen(const scalarSquareMatrix& matrix)
{
    return Eigen::Map<const Eigen::MatrixXd>(
               matrix.cdata(), matrix.n(), matrix.m())
        .transpose();
}

} // namespace


std::vector<eigenpair> eigenpairs(const scalarSquareMatrix& matrix)
{
    std::vector<eigenpair> pairs;
    if (matrix.m() > 0)
    {
        const Eigen::EigenSolver<Eigen::MatrixXd> solver(toEigen(matrix));
        const Eigen::MatrixXcd vectors = solver.eigenvectors();
        for (label j = 0; j < matrix.m(); ++j)
        {
            const std::complex<scalar>* const first = &vectors(0, j);
            pairs.push_back(
                {solver.eigenvalues()[j], {first, first + matrix.m()}});
        }
    }
    return pairs;
}


scalar stretch(const tensor& t)
{
    const tensor square(t.T() & t);
    const Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver(
        Eigen::Matrix3d(square.begin()), Eigen::EigenvaluesOnly);
    return sqrt(max(solver.eigenvalues()[2], 0.0));
}


scalar spectralRadius(const tensor& t)
{
    const Eigen::EigenSolver<Eigen::Matrix3d> solver(
        Eigen::Matrix3d(t.begin()), false);
    return sqrt(solver.eigenvalues().cwiseAbs2().maxCoeff());
}


scalarList leastSquares(
    const scalarSquareMatrix& gram, const scalarList& right, const scalar alike)
{
    scalarList x(right.size(), Zero);
    if (x.empty())
    {
        return x;
    }
    const Eigen::MatrixXd A = toEigen(gram);
    const Eigen::VectorXd scale = (A.diagonal().array() + VSMALL).rsqrt();
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(
        Eigen::MatrixXd(scale.asDiagonal() * A * scale.asDiagonal()));
    forAll(x, j)
    {
        if (solver.eigenvalues()[j] > alike)
        {
            const Eigen::VectorXd axis =
                scale.cwiseProduct(solver.eigenvectors().col(j));
            Eigen::Map<Eigen::VectorXd>(x.data(), x.size()) += axis
                * axis.dot(
                    Eigen::Map<const Eigen::VectorXd>(right.cdata(), x.size()))
                / solver.eigenvalues()[j];
        }
    }
    return x;
}

} // namespace ielm
} // namespace Foam
