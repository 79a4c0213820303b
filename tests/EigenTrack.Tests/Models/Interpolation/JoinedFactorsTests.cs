using EigenTrack.Formulas;
using EigenTrack.Models;
using EigenTrack.Models.Interpolation;
using EigenTrack.Parameters;

namespace EigenTrack.Tests.Models.Interpolation;

public sealed class JoinedFactorsTests
{
    [Fact]
    public void Stored_factors_give_the_products_and_their_slopes()
    {
        ParameterBox box = Problems.Read(Problems.Inline("[[1]]", "mu = [0, 3]")).Study.Box;
        var scope = new FormulaScope(box.Names, new Dictionary<string, double>());
        FormulaFactors Of(params string[] texts) => new(box, [.. texts.Select(text => Formula.Parse(text, scope, ""))]);

        Factors joined = StoredFactors.Load(new JoinedFactors(Of("1", "mu^2"), [Of("mu"), Of("3", "1+mu")]).Save());

        Assert.Equal([2, 12, 12], joined.At(new ParameterPoint(2)));
        Assert.Equal([1.0, 12, 16], joined.Slopes(new ParameterPoint(2), 0, null!)!);
    }
}
